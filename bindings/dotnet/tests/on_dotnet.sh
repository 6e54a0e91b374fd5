#!/bin/sh
# Packs the installed C# library, and runs the tests as a new console app that uses the package:
# on_dotnet.sh BUILD
set -eu
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
cd "$scratch"
exec 3>&2 >log 2>&1
trap 'status=$?; [ $status = 0 ] || tail -n 40 "$scratch/log" >&3; rm -rf "$scratch"' EXIT
unset LD_LIBRARY_PATH
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE=1
export DOTNET_GENERATE_ASPNET_CERTIFICATE=false DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1
export DOTNET_CLI_HOME="$scratch" NUGET_PACKAGES="$scratch/packages" MSBUILDDISABLENODEREUSE=1
export UseSharedCompilation=false NuGetAudit=false UseAppHost=false

mkdir feed
echo '<configuration><packageSources><clear/><add key="local" value="feed"/></packageSources></configuration>' >nuget.config
cmake --install "$1" --prefix installed
dotnet pack installed/share/fuzzyshop/dotnet/Fuzzyshop --output feed -warnaserror
version=$(installed/bin/fuzzyshop --version | cut -d ' ' -f 2)
test "$(dotnet msbuild "$here/../Fuzzyshop" -getProperty:Version)" = "$version"
rm -r installed

dotnet new console --output app --no-restore --no-update-check
dotnet add app package Fuzzyshop.Net --version "$version" --no-restore
rm app/Program.cs
cp "$here"/*.cs app
cp -r "$here/../../../examples" .
dotnet build app --output built -p:Nullable=disable -p:ImplicitUsings=disable -warnaserror
dotnet built/app.dll
