import type { RequestRole } from '../../model/reading/reading';
import { asksForRows, type Work } from './work';

/** The answers to the page's own requests that one action prompted. */
export class PromptedAnswers {
  private readonly answers: { forRows: boolean; isEmpty: boolean }[] = [];

  /** Those that asked for rows decide, if there are any. */
  get areEmpty(): boolean {
    const forRows = this.answers.filter((answer) => answer.forRows);
    const telling = forRows.length ? forRows : this.answers;
    return telling.length > 0 && telling.every(({ isEmpty }) => isEmpty);
  }

  add(work: Work, role: RequestRole | undefined, isEmpty = false): void {
    if (!work.prompted || role === 'background') return;
    const forRows = role === 'feeds' || asksForRows(work);
    if (forRows || work.request?.own) this.answers.push({ forRows, isEmpty });
  }
}
