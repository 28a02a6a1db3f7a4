// Opens p.thalweg, makes one edit, and waits to be killed.
import { join } from 'node:path';
import { App } from '../../src-main/app/app.ts';

const [folder, edit] = process.argv.slice(2);
const app = new App({ stateFolder: join(folder, 'state'), locate: (path) => join(folder, path) }, () => {});
await app.call('project:open', { path: 'p.thalweg' });
console.log(await app.call('scenario:put', JSON.parse(edit)));
setTimeout(() => app.dispose(), 60_000);
