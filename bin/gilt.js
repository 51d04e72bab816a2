#!/usr/bin/env node
// The installed `gilt`. It is there even if the package was not built, so that it can say so.

import { pathToFileURL } from 'node:url';
import built from './built.cjs';

await import(pathToFileURL(built('gilt.js')).href);
