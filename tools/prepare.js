// Builds the package when npm prepares it, as it does for a git URL.

import { execSync } from 'node:child_process';
import fs from 'node:fs';

// For `npm install --global GIT-URL`, npm passes `--global` on to the clone's own install, which then has no tools.
if (!fs.existsSync('node_modules/tsx')) {
  execSync('npm ci --include=dev --ignore-scripts --global=false --location=project', { stdio: ['ignore', 2, 2] });
}
execSync('npm run --silent --global=false build', { stdio: ['ignore', 2, 2] });
