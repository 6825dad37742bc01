import type { Option } from "@/components/ui/fields";
import { languages } from "@/lib/server/platform/languages";

export function languageOptions(): Option[] {
  return Array.from(languages(), ([value, { language }]) => ({ value, label: language.name }));
}
