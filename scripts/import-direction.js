// An ESLint rule: imports point one way, from the hosts down to shared/.
import { isBuiltin } from 'node:module';
import { dirname, relative, resolve, sep } from 'node:path';

const ROOT = resolve(import.meta.dirname, '..');

/** Folders of src-main/, from the top. Each may import its own level and those below, and shared/. */
const LEVELS = [
  ['hosts'],
  ['app'],
  ['studies', 'project', 'importers', 'reports'],
  ['workers'],
  ['models'],
  ['schemes', 'kinetics'],
  ['numerics'],
];

/** @param {string | undefined} folder @returns {number} */
const levelOf = (folder) => LEVELS.findIndex((level) => level.includes(folder ?? ''));

/** @param {string} path @returns {string[]} */
const partsOf = (path) => relative(ROOT, path).split(sep);

/** @param {string[]} from @param {string} name @returns {string | undefined} */
function packageFault([top, folder, host], name) {
  if (name === 'electron')
    return folder === 'hosts' && host === 'electron' ? undefined : 'Only its host uses Electron.';
  if (name === 'better-sqlite3') return folder === 'project' ? undefined : 'Only project/ uses SQLite.';
  const usesNode = top === 'src-main' && levelOf(folder) <= levelOf('workers');
  return isBuiltin(name) && !usesNode ? 'Solvers, shared/ and the renderer do not use Node.' : undefined;
}

/** @param {string[]} from @param {string[]} to @returns {string | undefined} */
function fileFault([top, folder], [toTop, toFolder]) {
  if (toTop === 'shared' || (top === 'src-renderer' && ['src-renderer', 'resources'].includes(toTop))) return undefined;
  if (top === 'src-main' && toTop === 'package.json') return undefined;
  if (top !== 'src-main' || toTop !== 'src-main') return `${top}/ may not import from ${toTop}.`;
  if (levelOf(folder) < 0 || levelOf(toFolder) < 0) return 'Give each folder a level in scripts/import-direction.js.';
  return levelOf(toFolder) < levelOf(folder) ? `${folder}/ may not import ${toFolder}/, which is above it.` : undefined;
}

/** @type {import('eslint').Rule.RuleModule} */
export const importDirection = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const from = partsOf(context.filename);
    if (!['shared', 'src-main', 'src-renderer'].includes(from[0])) return {};
    return {
      /** @param {import('estree').Literal} node */
      ':matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration) > Literal.source'(
        node,
      ) {
        const name = String(node.value);
        const message = name.startsWith('.')
          ? fileFault(from, partsOf(resolve(dirname(context.filename), name)))
          : packageFault(from, name);
        if (message) context.report({ node, message });
      },
    };
  },
};
