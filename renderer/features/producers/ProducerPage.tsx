import { Stack } from '@mantine/core';
import { memo, type ReactElement, use, useMemo, useState } from 'react';
import { applicationsOf } from '#shared/applications/queries';
import { farmList } from '#shared/farms/queries';
import { debtList } from '#shared/finance/queries';
import { formatDate, formatPercent } from '#shared/kernel/format';
import { limitsOf } from '#shared/payments/views/limits';
import { lineList } from '#shared/payments/views/line-lists';
import { labelOfType } from '#shared/producers/business-types';
import { linkProducer } from '#shared/producers/link-producer';
import { producerFile } from '#shared/producers/queries';
import { CITIZENSHIPS, OWNER_GROUPS } from '#shared/producers/records';
import { representativeList } from '#shared/producers/representatives';
import { editProducer } from '#shared/producers/save-producer';
import { standingFile } from '#shared/subsidiary/views/standing-file';
import { CommandAction } from '../../ui/commands.tsx';
import { RegistryContext, type ScreenProps } from '../../ui/feature.ts';
import { useEditLink } from '../../ui/form/use-edit-link.ts';
import { Absent, Columns, Facts, Page, Panel } from '../../ui/layout.tsx';
import { Link } from '../../ui/links.tsx';
import { Notice } from '../../ui/marks.tsx';
import { TabBar } from '../../ui/ScreenTabs.tsx';
import { countyNameIn, useDesk } from '../../workstation/desk.ts';
import { useYear } from '../../workstation/session.ts';
import { type Read, useQuery } from '../../workstation/use-query.ts';
import { ApplicationsOf } from '../applications/ApplicationTable.tsx';
import { CustomerStatementAction } from '../casework/CustomerStatement.tsx';
import { FarmTable } from '../farms/FarmList.tsx';
import { DebtTable } from '../finance/Debts.tsx';
import { LineTable } from '../payments/LineTable.tsx';
import { CountiesTab } from '../subsidiary/CountiesTab.tsx';
import { PersonRules } from '../subsidiary/PersonRules.tsx';
import { RecordsTab } from '../subsidiary/RecordsTab.tsx';
import type { Subject } from '../subsidiary/subject.ts';
import { EligibilityPanel } from './EligibilityPanel.tsx';
import { LimitsPanel } from './LimitsPanel.tsx';
import { MoreMenu } from './MoreMenu.tsx';
import { OwnershipPanel } from './OwnershipPanel.tsx';
import { openersFor, type ProducerFile, type ProducerOpeners } from './openers.ts';
import { Representatives } from './Representatives.tsx';

function Details({ file, controlCounty }: { file: ProducerFile; controlCounty: string }): ReactElement {
  const desk = useDesk();
  const { producer, memberOf } = file;
  const { street, city, state, zip, birthDate, deathDate, counties, citizenship, standsFor } = producer;
  const countyName = (county: string): string =>
    countyNameIn(desk, county) + (counties.length > 1 && county === controlCounty ? ' (control)' : '');
  const parents = memberOf.map(({ id, name, share }) => (
    <div key={id}>
      <Link to={{ to: 'producer', id }}>{name}</Link>, {formatPercent(share)}
    </div>
  ));
  return (
    <Panel title="Details">
      <Facts
        items={[
          ['Address', [street, [city, state, zip].filter(Boolean).join(' ')].filter(Boolean).join(', ')],
          ['Phone', producer.phone],
          ['Born', birthDate && formatDate(birthDate)],
          ['Died', deathDate && formatDate(deathDate)],
          ['Citizenship', citizenship && CITIZENSHIPS[citizenship]],
          ['Stands for', standsFor && OWNER_GROUPS[standsFor]],
          ['Voting area', producer.votingArea],
          ['Counties', counties.map(countyName).join(', ')],
          ['Member of', parents.length > 0 && parents],
        ]}
      />
    </Panel>
  );
}

const Dealings = memo(function Dealings({ id }: { id: string }): ReactElement {
  const year = useYear();
  const debts = useQuery(debtList, { debtorId: id });
  return (
    <>
      <Panel title={`${year} payments`}>
        <LineTable
          inset
          title="Payments"
          rows={useQuery(lineList, { year, producerId: id })}
          empty={`Nothing has been calculated for ${year}, directly or through a business.`}
        />
      </Panel>
      <Panel title={`${year} farms`}>
        <FarmTable
          inset
          rows={useQuery(farmList, { year, producerId: id })}
          empty="Not the operator or an owner of any farm here. Add one under Farms."
        />
      </Panel>
      <ApplicationsOf subject={id} />
      {Object.entries(use(RegistryContext).producerPanels).map(([name, Contributed]) => (
        <Contributed key={name} producerId={id} />
      ))}
      <Panel title="Debts">
        <DebtTable inset rows={debts} />
      </Panel>
    </>
  );
});

function Overview({
  file,
  subject,
  open,
}: {
  file: ProducerFile;
  subject: Subject;
  open: ProducerOpeners;
}): ReactElement {
  const { producerId: id, name, standing } = subject;
  return (
    <>
      <Columns>
        <EligibilityPanel file={file} onEdit={() => open.eligibility()} />
        <Stack gap="sm">
          <Details file={file} controlCounty={standing.controlCounty} />
          <LimitsPanel file={file} onCombine={() => open.combination()} />
        </Stack>
      </Columns>
      <OwnershipPanel file={file} shares={standing.shares} onEdit={() => open.members()} />
      <PersonRules subject={subject} ownership={file.ownership} />
      <Dealings id={id} />
      <Representatives id={id} name={name} />
    </>
  );
}

/** What the overview and its panels ask for. */
export function readProducerPage(read: Read, id: string, year: number): void {
  for (const query of [producerFile, standingFile, limitsOf]) read(query, { id, year });
  for (const query of [lineList, farmList]) read(query, { year, producerId: id });
  read(applicationsOf, { year, subject: id });
  read(debtList, { debtorId: id });
  read(representativeList, { id });
}

const TABS = { overview: 'Overview', counties: 'Counties', records: 'Tests and history' };

export function ProducerPage({ link: { id = '' }, link }: ScreenProps): ReactElement {
  const year = useYear();
  const { county } = useDesk().office;
  const [chosen, choose] = useState({ id, tab: 'overview' });
  const file = useQuery(producerFile, { id, year });
  const standing = useQuery(standingFile, { id, year });
  const open = useMemo(() => (file ? openersFor(file, year, county) : undefined), [file, year, county]);
  useEditLink(link, open);
  if (!file || !open || !standing)
    return <Absent record={file === null ? null : undefined} noun="producer" />;
  const { name, businessType, lastFour } = file.summary;
  const { mergedInto, counties } = file.producer;
  if (mergedInto) {
    return (
      <Page title={name}>
        <Notice tone="info">
          This record was a duplicate, and was merged.{' '}
          <Link inText to={{ to: 'producer', id: mergedInto }}>
            Open the record that was kept
          </Link>
          .
        </Notice>
      </Page>
    );
  }
  const subject = { producerId: id, year, name, standing };
  const tab = chosen.id === id ? chosen.tab : 'overview';
  const actions = (
    <>
      <CustomerStatementAction producerId={id} />
      <CommandAction command={linkProducer} onClick={() => open.link()}>
        Link to a county
      </CommandAction>
      <CommandAction command={editProducer} onClick={() => open.producer()}>
        Change details
      </CommandAction>
      <MoreMenu id={id} open={open} />
    </>
  );
  const facts = [
    labelOfType(businessType),
    lastFour ? `Tax ID ending in ${lastFour}` : 'No tax ID on file',
    `${year}: ${standing.status}`,
  ];
  return (
    <Page title={name} subtitle={facts.join(' · ')} actions={actions}>
      {standing.isLocked && (
        <Notice tone="info">The {year} files were locked by the rollover. Payments still read them.</Notice>
      )}
      {standing.entities.isSuspended && (
        <Notice tone="bad">
          Suspended for {year}: too many permitted entities. Decline one, and payments resume when the center
          counts again.
        </Notice>
      )}
      <TabBar tabs={TABS} value={tab} onChange={(next) => choose({ id, tab: next })} />
      {tab === 'overview' && <Overview file={file} subject={subject} open={open} />}
      {tab === 'counties' && <CountiesTab subject={subject} linked={counties} />}
      {tab === 'records' && <RecordsTab subject={subject} />}
    </Page>
  );
}
