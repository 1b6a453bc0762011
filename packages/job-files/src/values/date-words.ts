/** English, German, French, Spanish, Italian, Portuguese and Dutch, in lower case and without accents. */
const MONTHS = [
  "january januar janner janvier enero gennaio janeiro januari",
  "february februar fevrier febrero febbraio fevereiro februari",
  "march marz maerz mrz mars marzo marco maart mrt",
  "april avril abril aprile",
  "may mai mayo maggio maio mei",
  "june juni juin junio giugno junho",
  "july juli juillet julio luglio julho",
  "august aout agosto augustus",
  "september septembre septiembre settembre setembro",
  "october oktober octobre octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december dezember decembre diciembre dicembre dezembro",
];

/** Every beginning of three letters or more; 0 for one such as "jui" that begins two months. */
const MONTH_NUMBERS = new Map<string, number>();

/** The month from 1, for its name or an abbreviation; or nothing. */
export function monthOf(word: string): number | undefined {
  if (MONTH_NUMBERS.size === 0) {
    for (const [index, names] of MONTHS.entries()) {
      for (const name of names.split(" ")) {
        for (let length = 3; length <= name.length; length++) {
          const known = MONTH_NUMBERS.get(name.slice(0, length)) ?? index + 1;
          MONTH_NUMBERS.set(name.slice(0, length), known === index + 1 ? known : 0);
        }
      }
    }
  }
  return MONTH_NUMBERS.get(word) || undefined;
}

export const WEEKDAY_PREFIX =
  /^(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|mo|di|mi|do|fr|sa|so|[a-z]+(?:tag|dag|di)|mittwoch|dimanche|lunes|martes|miercoles|jueves|viernes|sabado|domingo|domenica|lun|mar|mer|jeu|ven|sam|dim)\.?,? /;

/** From Monday. */
export const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/** From 0 for Monday. 1970-01-01 was a Thursday. */
export const weekdayOf = (day: number): number => (((day + 3) % 7) + 7) % 7;
