namespace TriangleMds.NonEuclidean;

/// <summary>Predicts each value of a table from the others.</summary>
internal interface IPredictor
{
    /// <summary>The sigma of its errors on typical values.</summary>
    double Deviation { get; }

    double Predict(int i, int j);

    /// <summary>In deviations: how far a value lies from its prediction.</summary>
    double Objection(int i, int j, double value);
}
