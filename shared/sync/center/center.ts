import type { Catalog } from '../../kernel/commands/definitions.ts';
import type { Outcome } from '../../kernel/commands/envelope.ts';
import { execute } from '../../kernel/commands/execute.ts';
import {
  type Clock,
  type CommandRequest,
  createTimekeeper,
  envelopeFor,
} from '../../kernel/commands/request.ts';
import type { Setting } from '../../kernel/commands/work.ts';
import { keyOf } from '../../kernel/ids.ts';
import type { RandomBytes } from '../../kernel/secrecy/credentials.ts';
import { OPERATOR } from '../../kernel/staff.ts';
import { Draft, inspect, update } from '../../kernel/store/draft.ts';
import type { Store } from '../../kernel/store/port.ts';
import { holdDisbursement } from '../../office/disbursement-hold.ts';
import { type Office, offices } from '../../office/offices.ts';
import {
  type AuditRequest,
  type AuditResponse,
  type Cursors,
  type Enrollment,
  type Invitation,
  type JoinRequest,
  type PullRequest,
  type PullResponse,
  type PushRequest,
  type PushResponse,
  SyncError,
  type Transport,
} from '../protocol.ts';
import { accept, record } from './accept.ts';
import { readAudit } from './audit.ts';
import { checkSignature, type SignerCheck } from './authenticate.ts';
import { enroll, issueJoinCode, workstationWith } from './enrollment.ts';
import { isAheadOfFeeds, readFeeds } from './read-feeds.ts';
import { type EnrolledWorkstation, workstations } from './tables.ts';

export interface CenterParts {
  readonly store: Store;
  readonly catalog: Catalog;
  readonly clock: Clock;
  readonly random: RandomBytes;
  /** Only a simulation replaces it, for speed. */
  readonly checkSigner?: SignerCheck;
}

/** The authority on every record. It keeps no state outside its store, and knows nothing of HTTP or SQL. */
export class Center {
  private readonly parts: CenterParts;
  private readonly now: ReturnType<typeof createTimekeeper>;

  constructor(parts: CenterParts) {
    this.parts = parts;
    this.now = createTimekeeper(parts.clock);
  }

  join(request: JoinRequest): Promise<Enrollment> {
    return update(this.parts.store, (draft) =>
      enroll(draft, this.parts.catalog, request, this.now().timestamp, this.parts.random),
    );
  }

  /** Each command is committed before the next is run, so a push that is cut off keeps what it had done. */
  async push(token: string, { commands, acknowledged, cursors }: PushRequest): Promise<PushResponse> {
    const { store, checkSigner = checkSignature } = this.parts;
    await this.unlessWorkIsLost(token, acknowledged, cursors);
    const outcomes: PushResponse['outcomes'][number][] = [];
    for (const envelope of commands) {
      const { status } = await update(store, async (draft) =>
        accept(draft, await workstationWith(draft, token), envelope, this.setting(), checkSigner),
      );
      outcomes.push({ number: envelope.number, status });
    }
    const { lastNumber } = await inspect(store, (draft) => workstationWith(draft, token));
    return { lastNumber, outcomes };
  }

  async pull(token: string, { cursors, acknowledged }: PullRequest): Promise<PullResponse> {
    const { catalog } = this.parts;
    const page = await this.unlessWorkIsLost(token, acknowledged, cursors, (draft, workstation) =>
      readFeeds(draft, catalog, workstation, cursors),
    );
    return { ...page, now: this.parts.clock().toISOString() };
  }

  audit(token: string, request: AuditRequest): Promise<AuditResponse> {
    return inspect(this.parts.store, async (draft) =>
      readAudit(draft, await workstationWith(draft, token), request),
    );
  }

  /** The id of the workstation that a token stands for. It throws if there is none, or it is revoked. */
  async identify(token: string): Promise<string> {
    return (await inspect(this.parts.store, (draft) => workstationWith(draft, token))).id;
  }

  /** Throws unless the store answers. */
  async checkHealth(): Promise<void> {
    await this.parts.store.read((reader) => reader.scan(offices, { limit: 1 }));
  }

  async holdDisbursement(counties: readonly string[], reason: string): Promise<void> {
    await this.run(
      counties.map((county) => ({
        name: holdDisbursement.name,
        input: { reason },
        userId: OPERATOR.id,
        county,
      })),
    );
  }

  randomBytes(count: number): Uint8Array {
    return this.parts.random(count);
  }

  /** A join code asked for by whoever runs the center. */
  issueJoinCode(counties: readonly string[]): Promise<Invitation> {
    return update(this.parts.store, (draft) =>
      issueJoinCode(draft, counties, this.now().timestamp, this.parts.random),
    );
  }

  offices(): Promise<Office[]> {
    return this.parts.store.read((reader) => reader.scan(offices));
  }

  /** Runs commands at the center itself, for set-up. If one is refused none is kept, and its outcome is returned. */
  run(requests: readonly CommandRequest[]): Promise<Outcome[]> {
    return this.parts.store.transact(async (reader) => {
      const draft = new Draft(reader);
      const outcomes: Outcome[] = [];
      for (const request of requests) {
        const outcome = await this.runHere(draft, request);
        if (outcome.status === 'refused') return { changes: [], value: [outcome] };
        outcomes.push(outcome);
      }
      return { changes: await draft.changes(), value: outcomes };
    });
  }

  /** A direct line, for a workstation in the same process. */
  transportFor(token: string): Transport {
    return { push: (request) => this.push(token, request), pull: (request) => this.pull(token, request) };
  }

  /** A workstation that knows more of the center's past than the center does proves that it was put back. */
  private async unlessWorkIsLost<Value>(
    token: string,
    acknowledged = 0,
    cursors: Cursors = {},
    read?: (draft: Draft, workstation: EnrolledWorkstation) => Promise<Value>,
  ): Promise<Value> {
    const { witness, value } = await inspect(this.parts.store, async (draft) => {
      const workstation = await workstationWith(draft, token);
      const isAhead =
        acknowledged > workstation.lastNumber || (await isAheadOfFeeds(draft, workstation, cursors));
      return isAhead ? { witness: workstation } : { value: await read?.(draft, workstation) };
    });
    if (!witness) return value as Value;
    const reason =
      'The center had lost work that a workstation had seen, as it does when restored from a backup.';
    await this.holdDisbursement(witness.counties, reason);
    throw new SyncError('restored', reason);
  }

  private async runHere(draft: Draft, request: CommandRequest): Promise<Outcome> {
    const id = `center-${request.county}`;
    const unused = {
      id,
      name: 'The center',
      counties: [request.county],
      tokenHash: null,
      lastNumber: 0,
      lastHash: '',
    };
    const origin = (await draft.get(workstations, keyOf(id))) ?? unused;
    const version = this.parts.catalog.commands.get(request.name)?.version ?? 1;
    const envelope = envelopeFor(
      request,
      { workstationId: id, number: origin.lastNumber + 1, version },
      this.now(),
    );
    const setting = {
      ...this.setting(),
      attended: true,
      actor: request.userId === OPERATOR.id ? OPERATOR : undefined,
    };
    const execution = await execute(draft, envelope, setting);
    await record(draft, origin, envelope, execution, setting, null);
    return execution.outcome;
  }

  private setting(): Setting {
    return { catalog: this.parts.catalog, site: 'center', recordedAt: this.now().timestamp, attended: false };
  }
}
