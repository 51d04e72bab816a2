// `gilt init`: sets a repository up with a suite and a gate.

import fs from 'node:fs';
import path from 'node:path';
import { launcher } from '../bundle/locate.ts';
import { STARTER_FILES } from '../ci/starter-files.ts';
import { defineCommand } from '../cli/define.ts';
import { errorCode, UsageError } from '../support/errors.ts';
import { displayPath } from '../support/paths.ts';
import { shellLine } from '../support/text.ts';

function create(file: string, content: string): boolean {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  try {
    fs.writeFileSync(file, content, { flag: 'wx' });
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    throw error;
  }
}

export const command = defineCommand({
  usage: '[FOLDER]',
  examples: [['', 'write gilt.toml, a first test and a workflow; nothing is overwritten']],
  options: {},
  async run([folder = '.', extra]) {
    if (extra !== undefined) throw new UsageError('init takes at most one folder');
    for (const [name, content] of Object.entries(STARTER_FILES)) {
      const file = path.resolve(folder, name);
      console.log(create(file, content) ? `wrote ${displayPath(file)}` : `kept ${displayPath(file)}, which exists`);
    }
    console.log(
      `next, record the first snapshot: ${shellLine([...launcher(), 'test', ...(folder === '.' ? [] : [folder]), '--bless'])}`,
    );
    return 0;
  },
});
