# A tag such as v0.1.0 publishes that version.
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
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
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
          dotnet nuget push 'artifacts/*.nupkg' --source "$NUGET_FEED" --api-key "$NUGET_API_KEY" --skip-duplicate
