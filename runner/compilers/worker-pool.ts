// Worker threads for the bundled front end.
//
// A compile takes about as long as a round trip to a busy main thread, so each worker holds a short queue of its own.
// General pools hand out one task at a time, and count a task's wait towards its time limit.

import path from 'node:path';
import { Worker } from 'node:worker_threads';
import type { WorkerMessage, WorkerReply, WorkerRequest } from '../bundle/protocol.ts';
import { errorMessage } from '../support/errors.ts';
import { capped, type Ending, type Limits, type Output } from './compiler.ts';
import { tuneEngine } from './engine.ts';

export const QUEUE_DEPTH = 4;
const RESOURCE_LIMITS = { stackSizeMb: 64, maxOldGenerationSizeMb: 1024, maxYoungGenerationSizeMb: 96 };

/** By then the first workers have loaded the front end. */
const REPLIES_BEFORE_TUNING = 16;

interface Task {
  readonly request: WorkerRequest;
  readonly settle: (output: Output) => void;
}

interface Lane {
  readonly worker: Worker;
  /** The first is running. */
  readonly tasks: Task[];
  isReady: boolean;
  timer: NodeJS.Timeout | undefined;
}

const toOutput = ({ status, ...reply }: WorkerReply): Output => capped({ ...reply, ending: { kind: 'exit', status } });

export class WorkerPool {
  private lanes: Lane[] = [];
  private readonly waiting: Task[] = [];
  private replies = 0;

  constructor(
    private readonly folder: string,
    private readonly limits: Limits,
  ) {}

  run(request: WorkerRequest): Promise<Output> {
    return new Promise((settle) => {
      this.waiting.push({ request, settle });
      this.dispatch();
    });
  }

  async close(): Promise<void> {
    const closing = this.lanes;
    this.lanes = [];
    for (const lane of closing) clearTimeout(lane.timer);
    await Promise.all(closing.map((lane) => lane.worker.terminate()));
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const lane = this.freestLane();
      const task = lane.tasks.length < QUEUE_DEPTH ? this.waiting.shift() : undefined;
      if (!task) return;
      lane.tasks.push(task);
      lane.worker.postMessage(task.request);
      if (lane.tasks.length === 1) this.restartClock(lane);
    }
  }

  private freestLane(): Lane {
    let best: Lane | undefined;
    for (const lane of this.lanes) if (!best || lane.tasks.length < best.tasks.length) best = lane;
    return best && (best.tasks.length === 0 || this.lanes.length >= this.limits.jobs) ? best : this.startLane();
  }

  private startLane(): Lane {
    const worker = new Worker(path.join(this.folder, 'worker.cjs'), {
      workerData: { folder: this.folder },
      execArgv: [],
      resourceLimits: RESOURCE_LIMITS,
    });
    const lane: Lane = { worker, tasks: [], isReady: false, timer: undefined };
    worker.on('message', (message: WorkerMessage) => this.receive(lane, message));
    worker.on('error', (error) => this.abandon(lane, { kind: 'died', cause: errorMessage(error) }));
    worker.on('exit', (status) => this.abandon(lane, { kind: 'died', cause: `its worker exited with ${status}` }));
    this.lanes.push(lane);
    return lane;
  }

  private receive(lane: Lane, message: WorkerMessage): void {
    if (!this.lanes.includes(lane)) return;
    if (++this.replies === REPLIES_BEFORE_TUNING) tuneEngine('many checks');
    if (message === 'ready') lane.isReady = true;
    else lane.tasks.shift()?.settle(toOutput(message));
    this.restartClock(lane);
    this.dispatch();
  }

  private restartClock(lane: Lane): void {
    clearTimeout(lane.timer);
    const seconds = this.limits.timeoutSeconds;
    if (!lane.isReady || lane.tasks.length === 0 || !Number.isFinite(seconds)) return;
    lane.timer = setTimeout(() => this.abandon(lane, { kind: 'timeout', seconds }), seconds * 1000);
  }

  /** Fails the task that was running, and gives those behind it to other workers. */
  private abandon(lane: Lane, ending: Ending): void {
    if (!this.lanes.includes(lane)) return;
    this.lanes = this.lanes.filter((other) => other !== lane);
    clearTimeout(lane.timer);
    void lane.worker.terminate();
    const ms = ending.kind === 'timeout' ? ending.seconds * 1000 : 0;
    lane.tasks.shift()?.settle({ ending, stdout: '', stderr: '', ms });
    this.waiting.unshift(...lane.tasks);
    this.dispatch();
  }
}
