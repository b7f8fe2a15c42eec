# A tag such as v0.3.0 publishes that version.
# In the repository's settings, set the variable NUGET_FEED and the secret NUGET_API_KEY.
name: Release

on:
  push:
    tags: ['v[0-9]*']

permissions:
  contents: read

jobs:
  check:
    uses: ./.github/workflows/ci.yml

  publish:
    needs: check
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          dotnet-version: 10.0.x
      - name: Pack
        run: dotnet pack -warnaserror -p:Version="${GITHUB_REF_NAME#v}" -o artifacts
      - name: Push
        env:
          NUGET_FEED: ${{ vars.NUGET_FEED }}
          NUGET_API_KEY: ${{ secrets.NUGET_API_KEY }}
        run: |
          : "${NUGET_FEED:?Set the repository variable NUGET_FEED}" "${NUGET_API_KEY:?Set the repository secret NUGET_API_KEY}"
          # The tool's own package only points to those of the platforms, so they must be on the feed first.
          for package in artifacts/TriangleMds.Tool.[a-z]*.nupkg artifacts/TriangleMds{,.IO,.Plots,.Tool}."${GITHUB_REF_NAME#v}".nupkg; do
            dotnet nuget push "$package" --source "$NUGET_FEED" --api-key "$NUGET_API_KEY" --skip-duplicate
          done
