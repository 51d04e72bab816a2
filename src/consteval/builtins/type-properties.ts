// `size_of` and `align_of`, which in rustc read associated constants of the library. Errors and cycles name those.

import { layoutOf } from '../../layout/layout.ts';
import { type Layout, LayoutError } from '../../layout/shape.ts';
import type { DefId } from '../../span/def-id.ts';
import { typeAt } from '../../types/generics.ts';
import type { Query } from '../../types/queries.ts';
import type { ParamEnv, Ty } from '../../types/ty.ts';
import { Halt } from '../errors/failure.ts';
import { reportTypeProperty } from '../errors/library.ts';
import type { Builtin } from './invocation.ts';

type Property = 'SIZE' | 'ALIGN';
type Key = readonly [env: ParamEnv, ty: Ty, property: Property, reader: DefId];

const step = <T>(action: string, compute: Query<T, Key>['compute']): Query<T, Key> => ({
  compute,
  describe: (_, [, , property]) => `${action} \`core::mem::SizedTypeProperties::${property}\``,
  subject: ([, , , reader]) => reader,
});

const EVALUATE = step('const-evaluating + checking', (tcx, [env, ty, property, reader]): Layout | LayoutError => {
  const layout = layoutOf(tcx, env, ty);
  if (!(layout instanceof LayoutError) || !['SizeOverflow', 'Unknown', 'Cycle'].includes(layout.kind)) return layout;
  reportTypeProperty(tcx, tcx.defSpan(reader), ty, property, layout);
  return new LayoutError('Reported', ty);
});

const SIMPLIFY = step('simplifying constant for the type system', (tcx, key) => tcx.run(EVALUATE, key));

export const typeProperty =
  (property: Property): Builtin =>
  (call) => {
    const { tcx, env } = call.memory;
    const layout = tcx.run(
      SIMPLIFY,
      tcx.keyOf(env, typeAt(call.generics, 0), property, call.def),
      tcx.defSpan(call.def),
    );
    if (layout instanceof LayoutError && layout.kind === 'Reported') throw new Halt('Tainted');
    return BigInt(property === 'SIZE' ? call.typeArg.size : call.typeArg.align);
  };
