import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { AppEvent, Bridge } from '../../../shared/contract.ts';
import { failure } from '../../../shared/problems.ts';
import { CHANNELS } from './channels.ts';

const unanswered = (error: Error): ReturnType<typeof failure> => failure(error.message);

const listeners = new Set<(event: AppEvent) => void>();
/** A file that was double-clicked to start the app is announced before the page is listening. */
const unheard: AppEvent[] = [];

// The IPC event itself is not passed on: it would hand the page the whole of ipcRenderer.
ipcRenderer.on(CHANNELS.event, (_, event: AppEvent) => {
  if (listeners.size === 0) unheard.push(event);
  for (const listener of listeners) listener(event);
});

const bridge: Bridge = {
  host: 'electron',
  call: (name, request) => ipcRenderer.invoke(CHANNELS.call, name, request).catch(unanswered),
  onEvent(listener) {
    listeners.add(listener);
    for (const event of unheard.splice(0)) queueMicrotask(() => listener(event));
    return () => void listeners.delete(listener);
  },
  async openDropped(file, { discard }) {
    // Only a file that the user has really dropped has a path. An attachment dragged from an email has none.
    const path = webUtils.getPathForFile(file as File);
    if (path !== '') return ipcRenderer.invoke(CHANNELS.drop, path, discard).catch(unanswered);
    return bridge.call('project:upload', { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()), discard });
  },
};

contextBridge.exposeInMainWorld('thalweg', bridge);
