// What happens when a target has the same attribute twice.

import type { Diag } from '../diagnostics/diagnostic.ts';
import { PHASED_OUT } from '../options/lints.ts';
import type { Span } from '../span/span.ts';
import type { AttrContext } from './context.ts';

export function checkRepetition(cx: AttrContext): void {
  const { site, attr, name, rules } = cx;
  if (!rules.repeat) return;
  const earlier = site.seen.get(name);
  if (!earlier || !rules.lastWins) site.seen.set(name, attr.span);
  if (earlier && rules.lastWins) reportRepeat(cx, earlier, attr.span);
  else if (earlier) reportRepeat(cx, attr.span, earlier);
}

export function reportRepeat({ site, name, rules: { repeat } }: AttrContext, unused: Span, used: Span): void {
  const advise = (diag: Diag) => {
    diag.suggest(unused, 'remove this attribute', '', 'MachineApplicable').note('attribute also specified here', used);
    return repeat === 'future' ? diag.warn(PHASED_OUT) : diag;
  };
  if (repeat === 'error') advise(site.sess.dcx.error(unused, `multiple \`${name}\` attributes`)).emit();
  else site.lint('unused_attributes', unused, 'unused attribute', advise);
}
