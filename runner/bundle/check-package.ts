// Runs before the package's API is loaded, so that a damaged package is named.

import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { requireWhole } from './integrity.ts';

requireWhole(path.dirname(fileURLToPath(import.meta.url)), 'full');
