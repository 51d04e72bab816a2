// Every suite of this repository, on the bundled front end.

import { describeSuite } from './vitest.ts';

describeSuite('suites');
