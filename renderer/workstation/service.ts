import { catalog } from '#shared/catalog';
import type { Work } from '#shared/kernel/commands/definitions';
import { type Outcome, refused } from '#shared/kernel/commands/envelope';
import type { CommandRequest } from '#shared/kernel/commands/request';
import { messageOf, present } from '#shared/kernel/invariant';
import { refuse } from '#shared/kernel/refusal';
import { createCipher, type Key } from '#shared/kernel/secrecy/cipher';
import { inspect, update } from '#shared/kernel/store/draft';
import type { Store } from '#shared/kernel/store/port';
import { defineTable } from '#shared/kernel/store/table';
import { directory } from '#shared/office/area';
import { type PaymentEffect, paymentEffects } from '#shared/payments/views/what-if';
import { type CenterClient, connectTo } from '#shared/sync/http-client';
import {
  type AuditRequest,
  type AuditResponse,
  auditStatementOf,
  type Enrollment,
} from '#shared/sync/protocol';
import { createJournal, type Journal, type JournalFile } from '#shared/sync/workstation/journal';
import { stateIn } from '#shared/sync/workstation/tables';
import type { Transmission } from '#shared/sync/workstation/transmissions';
import { Workstation } from '#shared/sync/workstation/workstation';
import { openDexieStore } from './dexie-store.ts';
import { SyncLoop, type SyncStatus } from './sync-loop.ts';
import type { UserSession } from './user-session.ts';

const PAUSE_EVERY_MILLISECONDS = 100;
const IDLE_AFTER_MILLISECONDS = 1000;

/** What the screens keep across a restart, and is not a record. */
const keepsakes = defineTable<{ readonly name: string; readonly value: unknown; readonly issued: number }>({
  name: 'workstation.keepsakes',
  key: ({ name }) => name,
});

export interface Job {
  readonly label: string;
  readonly done: number;
  readonly total: number;
}

/** What the worker needs of the window. */
export interface Listener {
  onChange(): void;
  onStatus(status: SyncStatus): void;
  onJob(job: Job | null): void;
}

interface ServiceParts {
  readonly databaseName: string;
  readonly key: Key;
  readonly journalFile: JournalFile;
  readonly user: UserSession;
  readonly listener: Listener;
  addressOfCenter(): Promise<string>;
  afterChange(): void;
}

function causeOf(error: unknown): string {
  return /QuotaExceeded/.test(String(error)) ? 'The disk is full. Free some space.' : messageOf(error);
}

/** The workstation as the screens use it. It runs in a worker, so no calculation stalls the window. */
export class WorkstationService {
  readonly loop: SyncLoop;
  private readonly workstation: Workstation;
  private readonly store: Store;
  private readonly journal: Journal;
  private readonly parts: ServiceParts;
  private isCanceled = false;
  private lastUsedAt = 0;

  private constructor(store: Store, parts: ServiceParts) {
    this.store = store;
    this.parts = parts;
    this.journal = createJournal(parts.journalFile, createCipher(parts.key));
    this.workstation = new Workstation({
      store,
      catalog,
      clock: () => new Date(),
      journal: this.journal,
      sign: (envelope) => parts.user.signEnvelope(envelope),
    });
    this.loop = new SyncLoop({
      workstation: this.workstation,
      connect: () => this.connect(),
      onStatus: (status) => parts.listener.onStatus(status),
      onChange: () => this.tellOfChange(),
      untilIdle: () => this.untilIdle(),
    });
  }

  static async open(parts: ServiceParts): Promise<WorkstationService> {
    return new WorkstationService(await openDexieStore(parts.databaseName, parts.key), parts);
  }

  recover(enrollment: Enrollment): Promise<void> {
    return this.workstation.recover(enrollment);
  }

  /** The first pull has finished. */
  async hasRecords(): Promise<boolean> {
    return Boolean((await this.workstation.state())?.lastSyncedAt);
  }

  /** The offices that this workstation works for, and their staff. */
  async ownDirectory(): ReturnType<typeof directory.run> {
    const { offices, staff } = await this.workstation.look('', (view) => directory.run(view, null));
    const counties = (await this.workstation.state())?.counties ?? [];
    return { offices: offices.filter(({ county }) => counties.includes(county)), staff };
  }

  keep(name: string, value: unknown): Promise<void> {
    this.lastUsedAt = performance.now();
    return update(this.store, async (draft) =>
      draft.put(keepsakes, { name, value, issued: (await stateIn(draft)).issued }),
    );
  }

  /** What was kept, and the commands that have been saved since. */
  async recall(name: string): Promise<{ value: unknown; savedSince: CommandRequest[] } | null> {
    const kept = await inspect(this.store, (draft) => draft.get(keepsakes, name));
    return kept ? { value: kept.value, savedSince: await this.journal.after(kept.issued) } : null;
  }

  async run(request: CommandRequest): Promise<Outcome> {
    this.isCanceled = false;
    this.lastUsedAt = performance.now();
    try {
      const outcome = await this.workstation.run(request, this.progressReporter());
      if (outcome.status === 'refused') return outcome;
      await this.loop.soon();
      this.tellOfChange();
      return outcome;
    } catch (error) {
      return refused({ message: `This was not saved. ${causeOf(error)}`, cure: 'Nothing was changed.' });
    } finally {
      this.parts.listener.onJob(null);
    }
  }

  cancel(): void {
    this.isCanceled = true;
  }

  async preview(request: CommandRequest): Promise<PaymentEffect[]> {
    return (await this.workstation.preview(request, paymentEffects)).description;
  }

  ask(name: string, county: string, input: unknown): Promise<unknown> {
    this.lastUsedAt = performance.now();
    return this.workstation.look(county, (view) =>
      present(catalog.queries.get(name), `the query ${name}`).run(view, input),
    );
  }

  async transmissions(): Promise<(Transmission & { title: string })[]> {
    const all = await this.workstation.transmissions();
    return all.map((entry) => ({ ...entry, title: catalog.commands.get(entry.name)?.title ?? entry.name }));
  }

  async resend(number: number): Promise<void> {
    await this.workstation.resend(await this.connect(), number);
  }

  async audit(request: Omit<AuditRequest, 'signature'>): Promise<AuditResponse> {
    const { workstationId } = present(await this.workstation.state(), 'an enrollment');
    const signature = this.parts.user.signFor(request.userId, auditStatementOf(workstationId, request));
    return (await this.connect()).audit({ ...request, signature });
  }

  async close(): Promise<void> {
    await this.loop.pause(true);
    await this.store.close();
  }

  private async untilIdle(): Promise<void> {
    while (performance.now() - this.lastUsedAt < IDLE_AFTER_MILLISECONDS)
      await new Promise((resume) => setTimeout(resume, IDLE_AFTER_MILLISECONDS));
  }

  private tellOfChange(): void {
    this.parts.afterChange();
    this.parts.listener.onChange();
  }

  private async connect(): Promise<CenterClient> {
    return connectTo(await this.parts.addressOfCenter(), (await this.workstation.state())?.token);
  }

  /** Pausing now and then lets the worker hear a cancel, and answer the screens' reads. */
  private progressReporter(): Work['progress'] {
    let pausedAt = performance.now();
    return async (label, done, total) => {
      if (performance.now() - pausedAt < PAUSE_EVERY_MILLISECONDS) return;
      this.parts.listener.onJob({ label, done, total });
      await new Promise((resume) => setTimeout(resume));
      pausedAt = performance.now();
      if (this.isCanceled) refuse({ message: 'Canceled. Nothing was changed.' });
    };
  }
}
