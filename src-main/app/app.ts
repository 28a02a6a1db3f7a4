import { skipsQueue } from '../../shared/call-order.ts';
import { REQUESTS } from '../../shared/contract-requests.ts';
import type { AppEvent, CallName, ProjectStatus, Reply, Request } from '../../shared/contract.ts';
import { failure, type Outcome } from '../../shared/problems.ts';
import { quote } from '../../shared/wording.ts';
import { WorkerPool } from '../workers/pool.ts';
import { HANDLERS } from './handlers.ts';
import type { Host } from './host.ts';
import { problemsOf } from './problems-of.ts';
import { Session } from './session.ts';

const isCallName = (name: unknown): name is CallName => typeof name === 'string' && Object.hasOwn(REQUESTS, name);

/** The call contract, for any host. Calls are checked, and then run one at a time in the order made. */
export class App {
  private readonly pool: WorkerPool;
  private readonly session: Session;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(host: Host, emit: (event: AppEvent) => void, pool = new WorkerPool()) {
    this.pool = pool;
    this.session = new Session(host, pool, emit);
  }

  status(): ProjectStatus | null {
    return this.session.status();
  }

  call<K extends CallName>(name: K, request: Request<K>): Promise<Outcome<Reply<K>>>;
  call(name: unknown, request: unknown): Promise<Outcome<unknown>>;
  async call(name: unknown, request: unknown): Promise<Outcome<unknown>> {
    if (!isCallName(name)) return failure(`There is no call ${quote(name)}.`);
    const parsed = REQUESTS[name].safeParse(request);
    if (!parsed.success) {
      const problems = parsed.error.issues.map(({ path, message }) => ({ path: [name, ...path].join('.'), message }));
      return { ok: false, problems };
    }
    if (skipsQueue(name)) return this.handle(name, parsed.data);
    const outcome = this.queue.then(() => this.handle(name, parsed.data));
    this.queue = outcome;
    return outcome;
  }

  /** Lets a save finish, stops the runs, and keeps unsaved work for the next launch. */
  async dispose(): Promise<void> {
    await this.queue;
    this.session.suspend();
    await this.pool.close();
  }

  private async handle<K extends CallName>(name: K, request: unknown): Promise<Outcome<Reply<K>>> {
    try {
      return { ok: true, value: await HANDLERS[name](this.session, request as Request<K>) };
    } catch (error) {
      return { ok: false, problems: problemsOf(error, "use the project's files") };
    }
  }
}
