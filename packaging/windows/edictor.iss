; The Windows installer, for Inno Setup 6.3 or later. make_app.py defines Version, App and Icon.
; It installs for the current user, so it needs no administrator.

[Setup]
; Never change the id: it is how a new version finds the old one. E-Dictor 1.0 stays installed beside it.
AppId={{6C1B7E52-93D4-4F0A-B8A7-2E5D41C9F368}
AppName=E-Dictor 2
AppVersion={#Version}
DefaultDirName={autopf}\E-Dictor 2
PrivilegesRequired=lowest
ArchitecturesAllowed=x64compatible
ArchitecturesInstallIn64BitMode=x64compatible
MinVersion=10.0.17763
DisableProgramGroupPage=yes
ShowLanguageDialog=auto
ChangesAssociations=yes
SetupIconFile={#Icon}
UninstallDisplayIcon={app}\E-Dictor.exe
SolidCompression=yes
WizardStyle=modern

[Languages]
Name: "en"; MessagesFile: "compiler:Default.isl"
Name: "pt_BR"; MessagesFile: "compiler:Languages\BrazilianPortuguese.isl"

[Tasks]
Name: "desktopicon"; Description: "{cm:CreateDesktopIcon}"

[InstallDelete]
; An older version's libraries must not mix with these.
Type: filesandordirs; Name: "{app}\_internal"

[Files]
Source: "{#App}\*"; DestDir: "{app}"; Flags: ignoreversion recursesubdirs

[Icons]
Name: "{autoprograms}\E-Dictor 2"; Filename: "{app}\E-Dictor.exe"
Name: "{autodesktop}\E-Dictor 2"; Filename: "{app}\E-Dictor.exe"; Tasks: desktopicon

[Registry]
; Offered under "Open with", without taking XML files from other programs.
Root: HKA; Subkey: "Software\Classes\.xml\OpenWithProgids"; ValueType: string; ValueName: "EDictor2.Document"; ValueData: ""; Flags: uninsdeletevalue
Root: HKA; Subkey: "Software\Classes\EDictor2.Document"; ValueType: string; ValueData: "E-Dictor"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\EDictor2.Document\shell\open\command"; ValueType: string; ValueData: """{app}\E-Dictor.exe"" ""%1"""

[Run]
Filename: "{app}\E-Dictor.exe"; Description: "{cm:LaunchProgram,E-Dictor}"; Flags: nowait postinstall skipifsilent
