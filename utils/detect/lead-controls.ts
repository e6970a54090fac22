import { wordsOf } from './class-names';
import { addressOfControl } from './pager/addresses';
import { labelsOf, namedCue, textCue, type Cue } from './pager/cues';
import { submitsAnswers, surroundingsOf } from './pager/surroundings';
import type { Survey } from './pager/survey';

type Control = Survey['controls'][number];

// In characters of text: room for "Showing 10 of 44 results".
const MAX_DISTANCE = 60;
const MAX_LABEL_LENGTH = 40;
const BACKWARD = new Set<Cue | null>(['previous', 'left', 'far-left']);
const BACK_WORDS = /^\P{L}*(?:prev(?:ious)?|back|newer|first)\b|^[<‹«←]/iu;
const OTHER_ACTIONS =
  /\b(?:top|up|export|download|csv|pdf|excel|print|add|new|create|save|edit|apply|submit|send|select|copy|share|filters?|sort|search|reset|clear|refresh|reload|close|cancel|dismiss|accept|help|menu|settings|log ?in|sign ?(?:in|up)|less|compare|import|upload|update|toggle|feedback|contact|cookies?|chat)\b/;
const OPENS_SOMETHING =
  '[aria-expanded], [aria-haspopup], [aria-pressed], [data-toggle], [data-bs-toggle], [type=reset], [download], [role=tab], [role=switch]';

/** Whether a control's words, icon or names say that it leads to earlier rows. */
export function pointsBack(element: Element): boolean {
  if (element.matches('[rel~="prev" i], [rel~="first" i]')) return true;
  const texts = [element.textContent?.trim() ?? '', ...labelsOf(element)];
  return texts.some((text) => BACKWARD.has(textCue(text)) || BACK_WORDS.test(text)) || BACKWARD.has(namedCue(element));
}

function doesSomethingElse({ element, text }: Control, survey: Survey): boolean {
  const names = [text, ...labelsOf(element), element.getAttribute('class'), element.id].join(' ');
  if (OTHER_ACTIONS.test(wordsOf(names).join(' ')) || element.matches(OPENS_SOMETHING)) return true;
  const around = surroundingsOf(element, survey);
  return around.widget || around.aside || submitsAnswers(element, survey) || Boolean(element.closest('footer, dialog'));
}

/** The controls right under the list that might lead on, though nothing says that they do. */
export function controlsBesideList(survey: Survey, pageUrl: string): Element[] {
  const { list, controls, headings } = survey;
  if (!list) return [];
  const sectionEnd = Math.min(list.end + MAX_DISTANCE, headings.find((at) => at >= list.end) ?? Infinity);
  const below = controls.filter(({ at }) => at >= list.end && at <= sectionEnd);
  const onward = below.filter(({ element, text }) => {
    const address = addressOfControl(element, pageUrl);
    return !address && element.localName !== 'a' && !pointsBack(element) && !/^\d+$/.test(text);
  });
  if (onward.length !== 1) return [];
  return onward
    .filter((control) => control.text.length <= MAX_LABEL_LENGTH && !doesSomethingElse(control, survey))
    .map(({ element }) => element);
}
