import { expose, transfer } from 'comlink';
import { load, type Loaded } from './load.ts';
import type { Origin } from './subject.ts';

const api = {
  async load(origin: Origin): Promise<Loaded> {
    const image = await load(origin);
    return transfer(image, [image.indices.buffer, image.palette.buffer]);
  },
};
export type LoaderApi = typeof api;

expose(api);
