import { type ReactElement, useMemo } from 'react';
import { formatPercent } from '#shared/kernel/format';
import { isJointOperation } from '#shared/producers/business-types';
import type { Ownership } from '#shared/producers/records';
import { designate, saveVersions } from '#shared/producers/save-designations';
import {
  BUSINESS,
  DESIGNATION_COLUMNS,
  OWNER,
  SHARE,
  THROUGH,
  VERSION_COLUMNS,
} from '#shared/subsidiary/views/columns';
import type { HoldingRow } from '#shared/subsidiary/views/standing-file';
import { CommandAction } from '../../ui/commands.tsx';
import { openForm } from '../../ui/form/open-form.ts';
import { Hint, Panel } from '../../ui/layout.tsx';
import { Tag } from '../../ui/marks.tsx';
import type { ScreenColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { rowAction } from '../../ui/table/row-action.tsx';
import { designationForm, versionsForm } from './forms.ts';
import { lockObstacle, type Subject } from './subject.ts';

function useDesignationColumns(
  subject: Subject,
  first: ScreenColumn<HoldingRow>,
): ScreenColumn<HoldingRow>[] {
  const { year } = subject;
  const obstacle = lockObstacle(subject);
  return useMemo(() => {
    const draw = ({
      parentId,
      path,
      flag,
      owner,
      business,
      businessType,
    }: HoldingRow): ReactElement | false =>
      !isJointOperation(businessType) && (
        <CommandAction
          size="compact-xs"
          command={designate}
          obstacle={obstacle}
          onClick={() =>
            openForm(designationForm, `${owner} in ${business}`, {
              parentId,
              year,
              path,
              before: { flag },
              after: { flag },
            })
          }
        >
          Designate
        </CommandAction>
      );
    return [first, THROUGH, SHARE, ...DESIGNATION_COLUMNS, rowAction(draw, 1)];
  }, [year, obstacle, first]);
}

function PermittedEntities({ subject }: { subject: Subject }): ReactElement {
  const { entities, memberships } = subject.standing;
  const { count, centerCount, most, farms, isSuspended } = entities;
  const shown = Math.max(count, centerCount ?? 0);
  return (
    <Panel
      title="Permitted entities"
      actions={
        <Tag tone={isSuspended || shown > most ? 'bad' : 'good'}>
          {shown} of {most}
        </Tag>
      }
    >
      <Hint>
        {farms && 'Their own farming and joint operations count as one. '}Each selected path into an entity
        counts as one.
        {shown > count && ` At the last sync the center counted ${centerCount} over all counties.`}
      </Hint>
      <DataTable
        inset
        title="Permitted entities"
        items={memberships}
        columns={useDesignationColumns(subject, BUSINESS)}
        empty="Not a member of any business here."
      />
    </Panel>
  );
}

function Designations({ subject }: { subject: Subject }): ReactElement {
  const { owners, shares } = subject.standing;
  return (
    <Panel
      title="Designations"
      actions={
        shares && (
          <Tag tone={shares.permitted === '1' ? 'good' : 'warn'}>
            Permitted share {formatPercent(shares.permitted)}
          </Tag>
        )
      }
    >
      <DataTable
        inset
        title="Designations"
        items={owners}
        columns={useDesignationColumns(subject, OWNER)}
        empty="No members are recorded."
      />
    </Panel>
  );
}

function Versions({ subject, ownership }: { subject: Subject; ownership: Ownership }): ReactElement {
  const { producerId: parentId, year, name, standing } = subject;
  const before = { versions: ownership.versions ?? [] };
  const offered = { shares: ownership.members.map(({ producerId, share }) => ({ producerId, share })) };
  const action = (
    <CommandAction
      command={saveVersions}
      obstacle={lockObstacle(subject)}
      onClick={() =>
        openForm(versionsForm, `${year} shares: ${name}`, { parentId, year, offered, before, after: before })
      }
    >
      Change shares by crop or farm
    </CommandAction>
  );
  return (
    <Panel title="Shares by crop or farm" actions={action}>
      <DataTable
        inset
        title="Shares by crop or farm"
        items={standing.versions}
        columns={VERSION_COLUMNS}
        empty="The usual shares apply to every crop and farm."
      />
    </Panel>
  );
}

/** What only the years through 2008 have. */
export function PersonRules({
  subject,
  ownership,
}: {
  subject: Subject;
  ownership: Ownership | null;
}): ReactElement | null {
  if (!subject.standing.isUnderPersonRules) return null;
  if (!ownership) return <PermittedEntities subject={subject} />;
  return (
    <>
      <Designations subject={subject} />
      {ownership.businessType === 'joint venture' && <Versions subject={subject} ownership={ownership} />}
    </>
  );
}
