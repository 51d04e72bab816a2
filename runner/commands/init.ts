// `gilt init`: sets a repository up with a suite and a gate.

import path from 'node:path';
import { launcher } from '../bundle/locate.ts';
import { STARTER_FILES } from '../ci/starter-files.ts';
import { defineCommand } from '../cli/define.ts';
import { UsageError } from '../support/errors.ts';
import { displayPath } from '../support/paths.ts';
import { shellLine } from '../support/text.ts';
import { createWhole } from '../support/write.ts';

export const command = defineCommand({
  usage: '[FOLDER]',
  examples: [['', 'write gilt.toml, a first test and a workflow; nothing is overwritten']],
  options: {},
  async run([folder = '.', extra]) {
    if (extra !== undefined) throw new UsageError('init takes at most one folder');
    for (const [name, content] of Object.entries(STARTER_FILES)) {
      const file = path.resolve(folder, name);
      console.log(
        createWhole(file, content, 'file') ? `wrote ${displayPath(file)}` : `kept ${displayPath(file)}, which exists`,
      );
    }
    console.log(
      `next, record the first snapshot: ${shellLine([...launcher(), 'test', ...(folder === '.' ? [] : [folder]), '--bless'])}`,
    );
    return 0;
  },
});
