// Builds the package when npm prepares it, as it does for a git URL.

import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

function npm(command, cwd = '.') {
  execSync(`npm ${command} --global=false --location=project --prefix .`, { cwd, stdio: ['ignore', 2, 2] });
}

/**
 * For `npm install --global GIT-URL`, npm passes `--global` on to the install in its temporary clone. That leaves the
 * clone without tools, and puts a link to the clone where the package and its dependencies are being unpacked.
 */
function repairGlobalInstall() {
  const { npm_config_global: isGlobal, npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInner } = process.env;
  if (isGlobal !== 'true' || !prefix || isInner || !path.basename(process.cwd()).startsWith('git-clone')) return;
  const target = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'gilt');
  if (!fs.existsSync(target) || fs.realpathSync(target) !== process.cwd()) return;
  fs.unlinkSync(target);
  fs.mkdirSync(target);
  for (const name of ['package.json', 'package-lock.json']) fs.copyFileSync(name, path.join(target, name));
  npm('ci --omit=dev --ignore-scripts', target);
}

if (!fs.existsSync('node_modules/tsx')) npm('ci --include=dev --ignore-scripts');
npm('run --silent build');
repairGlobalInstall();
