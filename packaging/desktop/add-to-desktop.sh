#!/bin/sh
# Puts this folder's jsgui in the user's menu, and makes it open .jsgui files.
# Run it again if the folder is moved.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
mkdir -p "$data/applications" "$data/mime/packages" "$data/icons/hicolor/scalable/apps"
cp "$here/jsgui.svg" "$data/icons/hicolor/scalable/apps/"
cp "$here/jsgui-project.xml" "$data/mime/packages/"
program=$(printf '%s/jsgui' "$here" | sed 's/\\/\\\\\\\\/g; s/["`$]/\\\\&/g; s/%/%%/g')
{
    grep -v '^Exec=' "$here/jsgui.desktop"
    printf 'Exec="%s" %%f\n' "$program"
} >"$data/applications/jsgui.desktop"
if command -v update-mime-database >/dev/null; then update-mime-database "$data/mime"; fi
if command -v update-desktop-database >/dev/null; then update-desktop-database "$data/applications"; fi
echo "jsgui is in the menu."
