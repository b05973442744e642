import { Fragment, type JSX } from 'preact';
import type { ResolvedSet } from '../../contract/set';
import type { Evaluation, GroupResult } from '../../contract/verdict';
import { PORTABLE_BELOW_CM, RULE_SETS } from '../../rules/index';
import { GridTable } from '../grid-table';
import { DistancePlot } from '../plots/distance-plot';
import { RatioPlot } from '../plots/ratio-plot';
import { distanceText, marginText, ratioCell } from '../summary';
import { densityGrid, distanceGrid, exemptionGrid, fractionGrid, isOver, sumGrid } from './tables';

function sumText(group: GroupResult): string {
  if (group.ratio === null) return 'FAIL: these rules cannot judge one of the radios, so there is no sum.';
  const distance =
    group.mpeDistanceCm === null ? '' : ` Together they reach the limit at ${distanceText(group.mpeDistanceCm)}.`;
  return `${isOver(group) ? 'FAIL' : 'Pass'}: the sum is ${ratioCell(group.ratio)} against 1, a margin of ${marginText(group.marginDb)}.${distance}`;
}

export function EvaluationSection({ set, evaluation }: { set: ResolvedSet; evaluation: Evaluation }): JSX.Element {
  const { ruleSet, citation, verdict, basis, radios, groups, rows = [] } = evaluation;
  const { name, exemptions } = RULE_SETS[ruleSet];
  return (
    <section>
      <div class="together">
        <h2>
          Evaluation under {name}: {verdict === 'pass' ? 'pass' : 'FAIL'}
        </h2>
        <p>
          {basis === 'exemption'
            ? "The device is portable, so under 20 cm an exemption or a lab's SAR decides."
            : `${citation}.`}
        </p>
        <div class="plots">
          <RatioPlot evaluation={evaluation} />
          <DistancePlot set={set} evaluation={evaluation} />
        </div>
      </div>
      {radios.map(({ id, separationCm = set.separationCm }) => {
        const own = rows.filter(({ radio }) => radio === id);
        const over = (index: number): boolean => isOver(own[index] ?? { ratio: null });
        const title = `${name}, radio ${id}`;
        if (separationCm < PORTABLE_BELOW_CM)
          return (
            <GridTable
              key={id}
              title={`${title}: close range, at ${separationCm} cm`}
              grid={fractionGrid(own)}
              isOver={over}
            />
          );
        return (
          <Fragment key={id}>
            <GridTable
              title={`${title}: distance at which each row reaches the limit`}
              grid={distanceGrid(own, separationCm)}
              isOver={over}
            />
            <GridTable
              title={`${title}: power density at ${separationCm} cm`}
              grid={densityGrid(own, separationCm)}
              isOver={over}
            />
          </Fragment>
        );
      })}
      {groups.map((group) => (
        <div key={group.radioIds.join()} class="together sum">
          <GridTable
            title={`${name}: ${group.radioIds.join(' + ')} transmitting together`}
            grid={sumGrid(group, evaluation)}
          />
          <p>{sumText(group)}</p>
        </div>
      ))}
      {(basis === 'exemption' || (exemptions && radios.some(({ exemption }) => exemption && exemption.ratio <= 1))) && (
        <div class="together">
          <GridTable title={`${name}: the route of each radio's worst row`} grid={exemptionGrid(radios)} />
          {basis === 'mpe' && <p>From 20 cm on an exemption is only information: the power density decides.</p>}
        </div>
      )}
    </section>
  );
}
