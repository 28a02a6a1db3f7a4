import { fileURLToPath } from 'node:url';
import { importModel } from '../../src-main/importers/geo/import-model.ts';
import { fileOnDisk } from '../../src-main/importers/geo/source-file.ts';

export const dataPath = (name) => fileURLToPath(new URL(`../../../shared/data/${name}`, import.meta.url));

export const importData = (names, settings = {}) => importModel(names.map(dataPath).map(fileOnDisk), settings);
