// Lets unit tests import the front end's sources, which need the prepared library.

import path from 'node:path';
import { freshBundle } from './checkout.ts';

export default async function setup(): Promise<void> {
  process.env.GILT_LIBRARY = path.join((await freshBundle()).folder, 'library.bin');
}
