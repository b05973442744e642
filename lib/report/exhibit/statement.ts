import type { Verdict } from '../../contract/verdict';
import { RULE_SETS } from '../../rules/index';

export interface Statement {
  lang: 'en' | 'fr';
  text: string;
}

/** The text for the user manual. It names the declared separation, because that is the one that was judged. */
export function statementsOf({ verdict, evaluations, separationCm }: Verdict): Statement[] {
  const [first] = evaluations;
  if (verdict !== 'pass' || !first) return [];
  const isControlled = first.population === 'occupational';
  const trained = isControlled ? ' It is for use only by people who know of the exposure and can control it.' : '';
  const others = 'Use it only with the antennas evaluated for it, and not together with any other transmitter.';
  if (first.basis === 'exemption') {
    const citations = evaluations.map(({ ruleSet }) => RULE_SETS[ruleSet].exemptions?.citation).join(' and ');
    const exempt = `This device is exempt from routine RF exposure evaluation under ${citations}`;
    return [
      {
        lang: 'en',
        text: `${exempt} when its antenna is at least ${separationCm} cm from the body. ${others}${trained}`,
      },
    ];
  }
  const rules = evaluations.map(({ ruleSet }) => RULE_SETS[ruleSet].name).join(', ');
  const meets = `This equipment meets the RF exposure limits (${rules}) for ${isControlled ? 'a controlled' : 'an uncontrolled'} environment.`;
  const english = `${meets} Install and operate it with at least ${separationCm} cm between its antennas and any person. ${others}${trained}`;
  const french = [
    `Cet équipement respecte les limites d’exposition aux radiofréquences du CNR-102 d’ISDE pour un environnement ${isControlled ? 'contrôlé' : 'non contrôlé'}.`,
    `Installez-le et utilisez-le en gardant au moins ${`${separationCm}`.replace('.', ',')} cm entre ses antennes et toute personne.`,
    'Ne l’utilisez qu’avec les antennes évaluées pour lui, et jamais conjointement avec un autre émetteur.',
    ...(isControlled ? ['Il est réservé aux personnes qui connaissent cette exposition et peuvent la maîtriser.'] : []),
  ].join(' ');
  const isForCanada = evaluations.some(({ ruleSet }) => ruleSet === 'ised');
  return [{ lang: 'en', text: english }, ...(isForCanada ? [{ lang: 'fr', text: french } as const] : [])];
}
