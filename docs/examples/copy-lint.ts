import { checkSource } from 'gilt';

/** Finds the `Cell` fields whose content is not `Copy`, and so cannot be read with `get`. */
export function unreadableCells(source: string): string[] {
  const { tcx } = checkSource(source);
  const copy = tcx?.langItem('copy');
  if (!tcx || !copy) return [];
  return tcx.definitions().flatMap((field) => {
    if (field.kind !== 'Field') return [];
    const ty = tcx.typeOf(field).instantiateIdentity();
    if (!tcx.isDiagnosticItem(ty.def, 'Cell')) return [];
    const [content] = ty.args;
    const goal = tcx.paramEnv(field).and(tcx.traitClause(copy, [content]));
    if (tcx.prove(goal).answer === 'yes') return [];
    return `line ${tcx.locationOf(field)?.line}: \`${tcx.display(content)}\` is not \`Copy\``;
  });
}
