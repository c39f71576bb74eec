name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - name: The tag names the version of both packages
        run: |
          for package in lib cli; do
            test "v$(jq -r .version $package/deno.json)" = "$GITHUB_REF_NAME"
          done
      - run: .ci/run

  build:
    needs: check
    strategy:
      matrix:
        include:
          - { os: ubuntu-latest, file: pulse-linux-x64 }
          - { os: ubuntu-24.04-arm, file: pulse-linux-arm64 }
          - { os: macos-latest, file: pulse-macos-arm64 }
          - { os: macos-15-intel, file: pulse-macos-x64 }
          - { os: windows-latest, file: pulse-windows-x64.exe }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - run: deno task compile --output dist/${{ matrix.file }}
      - name: Test the executable
        run: deno task test:program
        env:
          PULSE_TEST_EXECUTABLE: ${{ github.workspace }}/dist/${{ matrix.file }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.file }}
          path: dist/${{ matrix.file }}
      - if: matrix.file == 'pulse-linux-x64'
        uses: actions/upload-artifact@v4
        with:
          name: notices
          path: dist/THIRD-PARTY-NOTICES

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - uses: actions/download-artifact@v4
        with:
          path: dist/release
          merge-multiple: true
      - name: Publish to JSR, with text imports inlined
        run: |
          deno task stage "$RUNNER_TEMP/packages"
          cd "$RUNNER_TEMP/packages"
          deno publish
      - name: Release the executables with their checksums and licences
        working-directory: dist/release
        run: |
          sha256sum pulse-* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --generate-notes \
            pulse-* SHA256SUMS THIRD-PARTY-NOTICES
        env:
          GH_TOKEN: ${{ github.token }}
