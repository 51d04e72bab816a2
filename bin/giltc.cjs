#!/usr/bin/env node
// The installed `giltc`. It is there even if the package was not built, so that it can say so.

require(require('./built.cjs')('giltc.cjs'));
