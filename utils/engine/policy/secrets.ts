/** The values of secret inputs. They live in memory, and are taken out of whatever is stored about a page. */
export class Secrets {
  private readonly forms: string[];

  constructor(readonly values: Record<string, string> = {}) {
    const written = (value: string): string[] => [
      value,
      encodeURIComponent(value.toWellFormed()),
      new URLSearchParams({ value }).toString().slice('value='.length),
      value.replaceAll('&', '&amp;').replaceAll('"', '&quot;'),
      value.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;'),
    ];
    this.forms = [...new Set(Object.values(values).filter(Boolean).flatMap(written))].sort(
      (a, b) => b.length - a.length,
    );
  }

  redact(text: string): string {
    return this.forms.reduce((rest, form) => rest.replaceAll(form, '***'), text);
  }
}
