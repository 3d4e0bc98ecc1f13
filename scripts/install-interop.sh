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

# Takes a name, the command that finds it, and its Debian packages.
need() {
  local name=$1 check=$2
  shift 2
  if ! "$check" >/dev/null 2>&1 && command -v apt-get >/dev/null; then
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@"
  fi
  if ! "$check" >/dev/null 2>&1; then
    echo "$name is missing. Debian has it as: $*." >&2
    exit 1
  fi
}

has_chromium() { command -v "${CHROMIUM:-chromium}" || command -v google-chrome; }
has_quantlib() { "${PYTHON:-/usr/bin/python3}" -c 'import QuantLib'; }
has_zeep() { "${PYTHON:-/usr/bin/python3}" -c 'import zeep'; }
has_postgres() { command -v initdb || compgen -G '/usr/lib/postgresql/*/bin/initdb'; }
has_rabbitmq() { test -x "${RABBITMQ_SERVER:-/usr/lib/rabbitmq/bin/rabbitmq-server}" && command -v epmd; }
has_mono_wcf() { command -v mcs && gacutil -l System.ServiceModel | grep '^System.ServiceModel,'; }

need 'Chromium or Chrome (on the PATH, or its path in CHROMIUM)' has_chromium chromium
need 'QuantLib (for /usr/bin/python3, or the Python in PYTHON)' has_quantlib quantlib-python
need 'zeep (for /usr/bin/python3, or the Python in PYTHON)' has_zeep python3-zeep
need "Mono, with its compiler and WCF," has_mono_wcf mono-devel libmono-system-servicemodel4.0a-cil
need PostgreSQL has_postgres postgresql
need 'RabbitMQ 3.10 or later (or the path of its own rabbitmq-server script in RABBITMQ_SERVER)' has_rabbitmq rabbitmq-server
echo "The outside programs are installed."
