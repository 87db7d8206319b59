import { approveApplications, recordSignatures } from '../../applications/life-cycle.ts';
import { applications, versionOf } from '../../applications/records.ts';
import { defineQuery } from '../../kernel/commands/definitions.ts';
import type { DemoCenter } from '../demo-center.ts';
import { CLAY } from '../setting.ts';

const versions = defineQuery('demo.versions', async (view, ids: readonly string[]) =>
  [...(await view.getMany(applications, ids)).values()].map((one) => ({
    id: one.id,
    version: versionOf(one),
  })),
);

/** Applications as a signature or decision names them. */
export function asSeen(demo: DemoCenter, ids: readonly string[]): Promise<{ id: string; version: string }[]> {
  return demo.ask(CLAY, versions, ids);
}

export async function sign(demo: DemoCenter, ids: readonly string[], on = demo.today): Promise<void> {
  await demo.run(CLAY, 'clerk', recordSignatures, { items: await asSeen(demo, ids), on });
}

export async function approve(demo: DemoCenter, ids: readonly string[], on = demo.today): Promise<void> {
  await demo.run(CLAY, 'director', approveApplications, { items: await asSeen(demo, ids), on });
}
