appId: org.thalweg.app
productName: Thalweg
directories:
  output: release
icon: resources/icon.png
publish: null
# Linux matches a window to its launcher, and so to its icon, by this name.
extraMetadata:
  desktopName: org.thalweg.app.desktop

# All but SQLite is bundled into dist/. Its addon uses N-API, so nothing is rebuilt for Electron.
npmRebuild: false
files:
  - dist/{node,bridges,renderer}/**
  - resources/**
  - '!**/node_modules/!(better-sqlite3){,/**}'
  - '!**/node_modules/better-sqlite3/{deps,src}/**'
# Worker threads and native addons need real files. The WebAssembly is text within the workers' modules.
asarUnpack:
  - dist/node/**
  - node_modules/better-sqlite3/**

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  onlyLoadAppFromAsar: true
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: thalweg
    name: Thalweg project
    description: Thalweg project
    mimeType: application/x-thalweg
    role: Editor
    rank: Owner

win:
  target: nsis
nsis:
  oneClick: false
  # The file association is documented to work only for all users.
  perMachine: true
mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  category: public.app-category.productivity
linux:
  target: AppImage
  category: Science
  syncDesktopName: true
appImage:
  # The default is --no-sandbox.
  executableArgs: []
