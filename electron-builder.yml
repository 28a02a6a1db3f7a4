appId: org.thalweg.app
productName: Thalweg
directories:
  output: release
icon: resources/icon.png
publish: null

# All but SQLite is bundled into dist/. Its addon uses N-API, so nothing is rebuilt for Electron.
npmRebuild: false
files:
  - dist/{node,bridges,renderer}/**
  - resources/**
  - '!**/node_modules/!(better-sqlite3){,/**}'
  - '!**/node_modules/better-sqlite3/{deps,src}/**'
# Worker threads and native addons need real files.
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
    mimeType: application/x-thalweg
    role: Editor

win:
  target: nsis
mac:
  target: dmg
  category: public.app-category.productivity
linux:
  target: AppImage
  category: Science
