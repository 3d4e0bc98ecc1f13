#!/usr/bin/env bash
# Installs whichever outside programs the @interop scenarios need and this machine lacks.
set -euo pipefail

as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

has_dotnet() { dotnet --list-sdks 2>/dev/null | grep -E '^[1-9][0-9]\.' >/dev/null; }

if ! has_dotnet; then
  if command -v apt-get >/dev/null; then
    as_root apt-get update -qq
    if apt-cache show dotnet-sdk-10.0 >/dev/null 2>&1; then as_root apt-get install -y dotnet-sdk-10.0; fi
  elif command -v brew >/dev/null; then
    brew install --cask dotnet-sdk
  fi
fi
if ! has_dotnet; then
  echo "The .NET 10 SDK is missing, and this system's package manager does not offer it." >&2
  echo "Install it from https://dotnet.microsoft.com/download and put dotnet on the PATH." >&2
  exit 1
fi

has_chromium() { command -v "${CHROMIUM:-chromium}" >/dev/null || command -v google-chrome >/dev/null; }

if ! has_chromium && command -v apt-get >/dev/null; then
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium
fi
if ! has_chromium; then
  echo "Chromium is missing. Install it or Chrome, and put it on the PATH or its path in CHROMIUM." >&2
  exit 1
fi
echo "The outside programs are installed."
