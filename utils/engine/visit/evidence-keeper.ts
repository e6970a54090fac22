import type { Log } from '../../model/run/log';
import { NO_EVIDENCE, type PageEvidence } from '../../model/verdict/evidence';
import { foldEvidence, type ListObservation } from '../../model/verdict/observations';

export function logObservations(log: Log, url: string, observations: readonly ListObservation[]): void {
  for (const { kind, source, ...value } of observations) log({ event: 'observation', url, kind, source, value });
}

/** Holds the evidence of one list. Whatever changes it is also in the run's log. */
export class EvidenceKeeper {
  private evidence = NO_EVIDENCE;

  constructor(private readonly log: Log) {}

  get current(): PageEvidence {
    return this.evidence;
  }

  /** Goes on from what an earlier try stored, or from nothing. */
  resumeFrom(stored = NO_EVIDENCE): void {
    this.evidence = stored;
  }

  observe(url: string, ...observations: ListObservation[]): void {
    this.evidence = foldEvidence(this.evidence, observations);
    logObservations(this.log, url, observations);
  }
}
