import { getTranslations } from "next-intl/server";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { languageOptions } from "@/app/language-options";
import { queryText, type RouteProps } from "@/app/routing";
import { removeAttributeAction, removePhotoAction, saveAttributeAction, saveProfileAction } from "@/app/school/actions";
import { AttributeForm, ProfileForm } from "@/components/schools/profile-forms";
import { attributeName, SchoolPhoto } from "@/components/schools/school-profile";
import { ActionButton } from "@/components/ui/action-button";
import { Card } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Disclosure } from "@/components/ui/disclosure";
import { WithLanguages } from "@/components/ui/localized-field";
import { PageHeader } from "@/components/ui/page-header";
import { UploadFiles } from "@/components/ui/upload-files";
import { DISTRICT, may, onSchool } from "@/lib/domain/access/access-rules";
import type { Attribute } from "@/lib/domain/schools/attributes";
import { requireVisitor } from "@/lib/server/access/request";
import { listAttributes } from "@/lib/server/schools/attributes";
import { PHOTO_MEGABYTES, PHOTOS_PER_SCHOOL } from "@/lib/server/schools/photos";
import { listProfiles, loadProfiles } from "@/lib/server/schools/profiles";

function OwnAttributes({ attributes }: { attributes: Attribute[] }): ReactNode {
  return (
    <Card title="Attributes of the district’s own">
      <p>Every school can fill these in. Families can filter by one that is a yes or no, or a list.</p>
      {attributes
        .filter(({ label }) => label)
        .map((attribute) => (
          <Disclosure key={attribute.id} summary={`${attribute.label!.en} (${attribute.id})`}>
            <AttributeForm attribute={attribute} action={saveAttributeAction} />
            <ConfirmButton
              label="Remove it"
              confirmLabel="Yes, remove it"
              action={removeAttributeAction.bind(null, attribute.id)}
            >
              What every school has entered for it is deleted.
            </ConfirmButton>
          </Disclosure>
        ))}
      <Disclosure key={attributes.length} summary="Add an attribute">
        <AttributeForm action={saveAttributeAction} />
      </Disclosure>
    </Card>
  );
}

export default async function ProfilePage({ searchParams }: RouteProps): Promise<ReactNode> {
  const wanted = queryText(await searchParams, "school");
  const visitor = await requireVisitor("keepSchool", onSchool(wanted));
  const school = (await listProfiles(visitor)).find(({ id }) => id === wanted) ?? notFound();
  const [t, attributes, profileOf] = await Promise.all([
    getTranslations(),
    listAttributes(),
    loadProfiles([school.id]),
  ]);
  const { values, photos } = profileOf(school.id);
  const query = new URLSearchParams({ school: school.id });
  return (
    <div className="page-narrow space-y-6">
      <PageHeader
        title="Public profile"
        caption={<bdi>{school.name}</bdi>}
        back={{ href: `/school?${query}`, label: "Back to the school" }}
      >
        Families read it at once. None of it bears on a placement.
      </PageHeader>
      <WithLanguages languages={languageOptions()}>
        <div className="card">
          <ProfileForm
            {...{ school, values }}
            attributes={attributes.map((each) => ({ ...each, name: attributeName(each, t, "en") }))}
            action={saveProfileAction.bind(null, school.id)}
          />
        </div>
        <Card title="Photos">
          <div className="grid grid-cols-2 gap-3 empty:hidden">
            {photos.map((photo) => (
              <div key={photo.id} className="space-y-2">
                <SchoolPhoto photo={photo} small />
                <ActionButton small variant="secondary" action={removePhotoAction.bind(null, school.id, photo.id)}>
                  Remove<span className="sr-only"> {photo.caption}</span>
                </ActionButton>
              </div>
            ))}
          </div>
          {photos.length < PHOTOS_PER_SCHOOL && (
            <UploadFiles
              url={`/api/photos?${query}`}
              submitLabel="Add the photo"
              busyLabel="Sending…"
              inputs={[
                {
                  name: "photo",
                  label: "A photo",
                  accept: "image/jpeg,image/png,image/webp",
                  hint: `Up to ${PHOTOS_PER_SCHOOL}, of ${PHOTO_MEGABYTES} MB each. Show a child only with her family’s consent.`,
                },
              ]}
            >
              <label className="block font-semibold">
                What it shows
                <input name="caption" maxLength={200} className="input mt-1 font-normal" />
              </label>
            </UploadFiles>
          )}
        </Card>
        {may(visitor, "manage", DISTRICT) && <OwnAttributes attributes={attributes} />}
      </WithLanguages>
    </div>
  );
}
