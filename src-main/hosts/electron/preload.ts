import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { AppEvent, Bridge } from '../../../shared/contract.ts';
import { failure } from '../../../shared/problems.ts';
import { CHANNELS } from './channels.ts';

const unanswered = (error: Error): ReturnType<typeof failure> => failure(error.message);

const bridge: Bridge = {
  host: 'electron',
  call: (name, request) => ipcRenderer.invoke(CHANNELS.call, name, request).catch(unanswered),
  onEvent(listener) {
    // The IPC event itself would hand the page the whole of ipcRenderer.
    const forward = (_: unknown, event: AppEvent): void => listener(event);
    ipcRenderer.on(CHANNELS.event, forward);
    return () => void ipcRenderer.off(CHANNELS.event, forward);
  },
  async openDropped(file, { discard }) {
    // Only a file that the user has really dropped has a path. An attachment dragged from an email has none.
    const path = webUtils.getPathForFile(file as File);
    if (path !== '') return ipcRenderer.invoke(CHANNELS.drop, path, discard).catch(unanswered);
    return bridge.call('project:upload', { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()), discard });
  },
};

contextBridge.exposeInMainWorld('thalweg', bridge);
