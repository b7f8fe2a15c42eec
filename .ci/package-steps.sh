# The steps of .ci/run that use the packed packages as a user would, outside the checkout.

# Makes a folder of its own for a step, with the sample data in it, and prints its path.
workplace() {
    mkdir -p "$scratch/$1"
    cp -r samples/data "$scratch/$1/"
    echo "$scratch/$1"
}

step_pack() {
    dotnet pack -warnaserror -p:PackageVersion="$version" -o "$feed"
    local project
    for project in src/*/*.csproj; do
        ls "$feed/$(basename "$project" .csproj).$version".{nupkg,snupkg}
    done
}

step_library() (
    cd "$(workplace library)"
    cp "$repository"/.ci/consumer/{Consumer.csproj,Program.cs} .
    RestoreAdditionalProjectSources=$feed dotnet publish -warnaserror -p:LibraryVersion="$version" -o native
    native/Consumer | tee output.txt
    expect output.txt '^Found the wrong distance'
)

step_tool() (
    cd "$(workplace tool)"
    dotnet tool install TriangleMds.Tool --version "$version" --add-source "$feed" --tool-path bin

    bin/tmds embed data/cities.csv >coordinates.csv
    expect coordinates.csv '^label,x1,x2' '^Zagreb,-?[0-9]'

    bin/tmds embed data/cities.csv --dim 2 --method robust --out results
    expect results/outliers.csv 'London,Paris,.*3430'
    expect results/report.html '<td>London</td><td>Paris</td>' 'plotly\.js v'

    bin/tmds check data/cities.csv 2>&1 | tee check.txt
    expect check.txt 'London.*Paris'

    local status=0
    bin/tmds embed absent.csv 2>error.txt || status=$?
    ((status == 2)) || fail "tmds exited with $status for a missing file, not 2"
    expect error.txt 'absent\.csv'
)

step_script() (
    cd "$(workplace script)"
    sed -E "s|^#:project \.\./src/(.*)|#:package \1@$version|" "$repository/samples/report.cs" >report.cs
    RestoreAdditionalProjectSources=$feed dotnet run --file report.cs -- data/cities.csv | tee output.txt
    expect output.txt 'London to Paris: measured 3430'
    expect report.html 'Plain beside robust' 'plotly\.js v'
)

step_notebook() (
    cd "$(workplace notebook)"
    dotnet tool install Microsoft.dotnet-interactive --version 1.0.712001 --tool-path bin
    mkdir -p jupyter/kernels/.net-csharp
    cat >jupyter/kernels/.net-csharp/kernel.json <<JSON
{
  "argv": ["$PWD/bin/dotnet-interactive", "jupyter", "--default-kernel", "csharp", "--http-local-only", "{connection_file}"],
  "display_name": ".NET (C#)",
  "language": "C#"
}
JSON

    # The notebook must ask for the version that a release would have.
    local release
    release=$(dotnet msbuild "$repository/src/TriangleMds" -getProperty:VersionPrefix)
    expect "$repository/samples/cities.ipynb" "nuget: TriangleMds.IO, $release" "nuget: TriangleMds.Plots, $release"
    sed -E "s/(nuget: TriangleMds[.A-Za-z]*), $release/\1, $version/" "$repository/samples/cities.ipynb" >cities.ipynb

    JUPYTER_PATH=$PWD/jupyter RestoreAdditionalProjectSources=$feed /usr/bin/jupyter-nbconvert cities.ipynb \
        --to notebook --execute --output executed.ipynb --ExecutePreprocessor.timeout=240 --ExecutePreprocessor.startup_timeout=120
    expect executed.ipynb '<td>London</td><td>Paris</td><td>3430</td>' '<iframe title=."'{Map,Plain\ beside,Shepard,Broken\ triangles}
    expect report.html '<h1>European cities</h1>'
)
