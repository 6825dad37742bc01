"use server";

import { headers } from "next/headers";
import type { ChannelsValues } from "@/lib/domain/notices/notice-forms";
import type { ActionResult } from "@/lib/domain/platform/action-result";
import { act } from "@/lib/server/access/boundary";
import { currentLocale } from "@/lib/server/access/request";
import { CLIENT_HEADER } from "@/lib/server/platform/request-headers";
import {
  askForSecondAddress,
  chooseChannels,
  confirmSecondAddress,
  removeSecondAddress,
} from "@/lib/server/sign-in/contact";

export async function chooseChannelsAction(values: ChannelsValues): Promise<ActionResult> {
  return act(async (visitor) => chooseChannels(visitor, values, await currentLocale()));
}

export async function askForSecondAddressAction(values: { address: string }): Promise<ActionResult<string>> {
  const client = (await headers()).get(CLIENT_HEADER) ?? "";
  return act(async (visitor) => askForSecondAddress(visitor, values, { client, locale: await currentLocale() }));
}

export async function confirmSecondAddressAction(address: string, values: { code: string }): Promise<ActionResult> {
  return act((visitor) => confirmSecondAddress(visitor, address, values));
}

export async function removeSecondAddressAction(): Promise<ActionResult> {
  return act(removeSecondAddress);
}
