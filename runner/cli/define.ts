// Defines a command, with the types of its values inferred from its options.

import type { Command, OptionTable } from './command.ts';

export const defineCommand = <const T extends OptionTable>(command: Command<T>): Command => command;
