// From embeddings to a figure:  dotnet run --file samples/embeddings.cs
#:project ../src/TriangleMds.Plots
// A script is set up for native compilation unless it says otherwise, and the charts need reflection.
#:property PublishAot=false

using TriangleMds;
using TriangleMds.Plots;

// A stand-in for an embedding model: each text's vector is that of its topic, plus noise.
var random = new Random(1);
float[] Noise() => [.. Enumerable.Range(0, 128).Select(_ => random.NextSingle() - 0.5f)];
string[] names = ["art", "food", "law", "science", "sport", "travel"];
Dictionary<string, float[]> centres = names.ToDictionary(name => name, _ => Noise());
float[] Embedding(string topic) => [.. centres[topic].Zip(Noise(), (centre, noise) => centre + (noise / 2))];

string[] topics = random.GetItems(names, 50_000);
float[][] embeddings = Array.ConvertAll(topics, Embedding);

TmdsResult map = Tmds.EmbedVectors(embeddings, 2, DistanceMetric.Cosine);
Console.WriteLine(map);
Console.WriteLine($"A new text on food lies at {map.PlaceVector(Embedding("food"))}");

File.WriteAllText("embeddings.svg", TmdsCharts.Map(map, topics).ToSvg());
Console.WriteLine($"Wrote {Path.GetFullPath("embeddings.svg")}");
