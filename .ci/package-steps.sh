# The steps of .ci/run that use the packed packages as a user would, outside the checkout.

# Makes a folder of its own for a step, with the sample data in it, and prints its path.
workplace() {
    mkdir -p "$scratch/$1"
    cp -r samples/data "$scratch/$1/"
    echo "$scratch/$1"
}

step_pack() {
    # Precompiling the tool for the other platforms takes long, and nothing here could run the result.
    local platform name
    platform=$(dotnet msbuild src/TriangleMds.Tool -getProperty:NETCoreSdkPortableRuntimeIdentifier)
    dotnet pack "${release[@]}" -warnaserror -p:PackageVersion="$version" -p:PrecompiledPlatforms="$platform" -o "$feed"
    ls "$feed"/TriangleMds{,.IO,.Plots,.Tool.any,.Tool."$platform"}."$version".{nupkg,snupkg}

    for name in TriangleMds{,.IO,.Plots,.Tool}; do
        unzip -p "$feed/$name.$version.nupkg" README.md >"$scratch/$name.md"
        expect "$scratch/$name.md" "^# $name\$"
        if grep -P '!\[|\]\((?!https://)' "$scratch/$name.md"; then
            fail "the readme of $name has an image or a relative link, which a feed cannot show"
        fi
    done
}

step_library() (
    cd "$(workplace library)"
    cp "$repository"/.ci/consumer/{Consumer.csproj,Program.cs} .
    RestoreAdditionalProjectSources=$feed dotnet publish -warnaserror -p:LibraryVersion="$version" -o native
    native/Consumer | tee output.txt
    expect output.txt '^Found the wrong distance'
)

step_net8() (
    cd "$(workplace net8)"
    cp "$repository"/.ci/net8-consumer/{Consumer.csproj,Program.cs} .
    local self_contained=true
    if [[ $(dotnet --list-runtimes) == *"Microsoft.NETCore.App 8."* ]]; then
        self_contained=false
    fi
    RestoreAdditionalProjectSources=$feed dotnet build -warnaserror -p:LibraryVersion="$version" --use-current-runtime --self-contained "$self_contained" -o app

    # Each vector width has polyfills of its own. The first of these switches is named differently on .NET 10.
    local switch
    for switch in EnableAVX512F=1 EnableAVX512F=0 EnableAVX2=0 EnableHWIntrinsic=0; do
        env "DOTNET_$switch" app/Consumer >output.txt
        expect output.txt '^\.NET 8\.' 'London to Paris: measured 3430' '^Found the planted pairs'
    done
    cat output.txt
)

step_tool() (
    cd "$(workplace tool)"
    dotnet tool install TriangleMds.Tool --version "$version" --add-source "$feed" --tool-path bin

    bin/tmds embed data/cities.csv >coordinates.csv
    expect coordinates.csv '^label,x1,x2' '^Zagreb,-?[0-9]'

    bin/tmds embed data/cities.csv --dim 2 --method robust --out results
    expect results/outliers.csv 'London,Paris,.*3430'
    expect results/report.html '<td>London</td><td>Paris</td>' 'plotly\.js v' 'Copyright \(c\) [0-9]+ Plotly' 'Permission is hereby granted'

    bin/tmds embed data/ranges.csv --anchors data/anchors.csv --height 1.4 --out tags
    expect tags/coordinates.csv '^t1,(1\.9|2\.0)[0-9]*,2\.[45][0-9]*,1\.4'

    bin/tmds check data/cities.csv 2>&1 | tee check.txt
    expect check.txt 'London.*Paris'

    local status=0
    bin/tmds embed absent.csv 2>error.txt || status=$?
    ((status == 2)) || fail "tmds exited with $status for a missing file, not 2"
    expect error.txt 'absent\.csv'

    # A platform that has no precompiled package gets this one.
    unzip -qj "$feed/TriangleMds.Tool.any.$version.nupkg" 'tools/*' -d portable
    dotnet portable/tmds.dll embed data/cities.csv >portable.csv
    expect portable.csv '^Zagreb,-?[0-9]'

    local folder library
    for folder in portable "$(dirname "$(find bin -name tmds.dll -print -quit)")"; do
        expect "$folder/DOTNET-NOTICES.txt" '^License notice for'
        for library in "$folder"/*.dll; do
            library=$(basename "$library" .dll)
            [[ $library == tmds || $library == TriangleMds* ]] || expect "$folder/THIRD-PARTY-NOTICES.txt" "(^|, )$library(,|\$)"
        done
    done
)

step_script() (
    cd "$(workplace script)"
    sed -E "s|^#:project \.\./src/(.*)|#:package \1@$version|" "$repository/samples/report.cs" >report.cs
    RestoreAdditionalProjectSources=$feed dotnet run --file report.cs -- data/cities.csv | tee output.txt
    expect output.txt 'London to Paris: measured 3430'
    expect report.html 'Plain beside robust' 'plotly\.js v'
)

# The examples of the packages' readmes, as the blocks of one script.
step_readmes() (
    cd "$(workplace readmes)"
    cp data/cities.csv .
    sed -n '/^```csharp/,/^```$/{s/^```csharp/{/;s/^```$/}/;p}' "$repository"/src/*/README.md >blocks.txt
    {
        printf '#:package %s\n' TriangleMds.{IO,Plots}@"$version"
        echo '#:property PublishAot=false'
        grep '^using' blocks.txt | sort -u
        grep -v '^using' blocks.txt
    } >readmes.cs
    RestoreAdditionalProjectSources=$feed dotnet run --file readmes.cs | tee output.txt
    expect output.txt '^0 to 4 is 40, and should be 4$'
    expect outliers.csv 'London,Paris'
    expect grid.html 'plotly\.js v'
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
    local released
    released=$(dotnet msbuild "$repository/src/TriangleMds" -getProperty:VersionPrefix)
    expect "$repository/samples/cities.ipynb" "nuget: TriangleMds.IO, $released" "nuget: TriangleMds.Plots, $released"
    sed -E "s/(nuget: TriangleMds[.A-Za-z]*), $released/\1, $version/" "$repository/samples/cities.ipynb" >cities.ipynb

    JUPYTER_PATH=$PWD/jupyter RestoreAdditionalProjectSources=$feed /usr/bin/jupyter-nbconvert cities.ipynb \
        --to notebook --execute --output executed.ipynb --ExecutePreprocessor.timeout=240 --ExecutePreprocessor.startup_timeout=120
    expect executed.ipynb '<td>London</td><td>Paris</td><td>3430</td>' '<iframe title=."'{Map,Plain\ beside,Shepard,Broken\ triangles}
    expect report.html '<h1>European cities</h1>'
)
