// Lifetime parameters that the bounds make equal to `'static` or to an earlier parameter.

import { lateBoundParams } from '../collect/late-bound.ts';
import { paramEnv } from '../traits/param-env.ts';
import { assumedWfTypes, OutlivesEnv } from '../traits/regions/environment.ts';
import { identityArgs } from '../types/generics.ts';
import { mkReLateParam, RE_STATIC } from '../types/make.ts';
import { tyToString } from '../types/print.ts';
import type { TyCtxt } from '../types/tcx.ts';
import type { Region } from '../types/ty.ts';

export function lintRedundantLifetimes(tcx: TyCtxt): void {
  const { items, implItems, traitItems } = tcx.hir;
  for (const item of [...items, ...implItems, ...traitItems]) {
    const { def, generics } = item;
    // Two lifetimes are equal only by way of a written bound on one.
    if (!generics.predicates.some(({ kind }) => kind === 'Region') || item.kind === 'TyAlias') continue;
    // An impl's item has the lifetimes that its trait dictates.
    if (item.node === 'ImplItem' && item.traitItem) continue;
    const env = new OutlivesEnv(tcx, def, paramEnv(tcx, def), assumedWfTypes(tcx, def));
    const late = lateBoundParams(tcx, def).map((param) =>
      mkReLateParam(def, 0, { def: param.def, name: param.def.name }),
    );
    const regions: Region[] = [RE_STATIC, ...identityArgs(tcx, def).filter((arg) => arg.sort === 'Region'), ...late];
    for (const [at, region] of regions.entries()) {
      const param = generics.params.find((each) => 'def' in region && each.def === region.def);
      const same = regions.slice(0, at).find((other) => env.outlives(other, region) && env.outlives(region, other));
      if (!param || !same || param.ident.name === "'_") continue;
      const name = `\`${param.ident.name}\``;
      tcx.lint('redundant_lifetimes', param, param.span, `unnecessary lifetime parameter ${name}`, (diag) =>
        diag.note(`you can use the \`${tyToString(tcx, same)}\` lifetime directly, in place of ${name}`),
      );
    }
  }
}
