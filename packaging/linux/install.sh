#!/bin/sh
# Installs E-Dictor for this user, with an entry in the applications menu. `install.sh --remove` takes it out again.
# Documents, settings and trained models are never touched.
set -eu
here=$(cd "$(dirname "$0")" && pwd -P)
data=${XDG_DATA_HOME:-$HOME/.local/share}
app=$data/e-dictor-app
entry=$data/applications/edictor.desktop
icon=$data/icons/hicolor/scalable/apps/edictor.svg
link=$HOME/.local/bin/edictor

if [ "${1:-}" = --remove ]; then
  [ "$(readlink "$link" || true)" != "$app/edictor" ] || rm "$link"
  rm -rf "$app" "$entry" "$icon"
  echo "E-Dictor was removed. / O E-Dictor foi removido."
  exit
fi

mkdir -p "$(dirname "$entry")" "$(dirname "$icon")" "$(dirname "$link")"
# Copied aside first, so that a full disk leaves the version already installed working.
rm -rf "$app.new"
cp -RP "$here" "$app.new"
rm -rf "$app"
mv "$app.new" "$app"
cp "$app/edictor.svg" "$icon"
[ -e "$link" ] || ln -sf "$app/edictor" "$link"

# The menu does not search ~/.local/bin, so the entry gets the whole path, quoted as the Desktop Entry standard asks.
quoted=$(printf '%s' "$app/edictor" | sed -e 's/[\\"`$]/\\&/g' -e 's/\\/\\\\/g' -e 's/%/%%/g')
{
  grep -v '^Exec=' "$app/edictor.desktop"
  printf 'Exec="%s" %%f\n' "$quoted"
} >"$entry"
echo "E-Dictor is in your applications menu. / O E-Dictor está no seu menu de aplicativos."
