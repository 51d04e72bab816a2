// `gilt tidy`: fails on stale snapshots and on directives without effect.

import { deleteSnapshot } from '../checks/bless.ts';
import { defineCommand } from '../cli/define.ts';
import { resolveScope } from '../suite/select.ts';
import { UsageError } from '../support/errors.ts';
import { showName } from '../support/markup.ts';
import { displayPath } from '../support/paths.ts';
import { counted } from '../support/text.ts';
import { tidyFeatures } from '../tidy/features.ts';
import { type Finding, tidyTarget } from '../tidy/suite.ts';

export const command = defineCommand({
  usage: '[PATH ...] [--fix]',
  examples: [['tests/ui --fix', 'delete the snapshots that have no test or revision']],
  options: { fix: { type: 'boolean', describe: 'delete orphaned snapshots, and nothing else' } },
  async run(operands, { fix }) {
    const { targets, filters, config, configs } = await resolveScope(operands);
    if (filters.length > 0) throw new UsageError(`no such file, folder or suite: ${filters[0]}`);
    const findings: Finding[] = config ? tidyFeatures(config, targets) : [];
    let checked = 0;
    // A pinned suite is its upstream's to keep tidy, unless it is asked for by name.
    for (const target of targets.filter(({ suite }) => operands.length > 0 || !suite.upstream)) {
      const result = await tidyTarget(target, configs);
      findings.push(...result.findings);
      checked += result.checked;
    }
    if (checked === 0) throw new UsageError('there is no test or snapshot to check');

    for (const { file, line, message, isOrphan } of findings) {
      const deleted = fix && isOrphan && deleteSnapshot(file).length > 0;
      console.log(showName(`${deleted ? 'deleted ' : ''}${displayPath(file)}${line ? `:${line}` : ''}: ${message}`));
    }
    const remaining = findings.filter(({ isOrphan }) => !(fix && isOrphan));
    const advice = remaining.some(({ isOrphan }) => isOrphan) ? '; --fix deletes the orphaned snapshots' : '';
    console.log(`${counted(remaining.length, 'problem')} in ${counted(checked, 'file')}${advice}`);
    return remaining.length > 0 ? 1 : 0;
  },
});
