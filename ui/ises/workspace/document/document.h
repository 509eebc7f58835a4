/* The model being edited, and the file that it belongs to. */
#ifndef UI_ISES_WORKSPACE_DOCUMENT_DOCUMENT_H
#define UI_ISES_WORKSPACE_DOCUMENT_DOCUMENT_H

#include "src/data/store.h"
#include "src/files/input_file.h"
#include "ui/ises/workspace/document/build.h"
#include "ui/ises/workspace/document/recovery.h"
#include "ui/ises/workspace/settings.h"

typedef struct {
    TextBuffer *text;
    const ExperimentSettings *settings; /* that it is compiled for */
    DataStore *data;                    /* what has been read of its data files; or NULL */
    bool is_build_whole;                /* no fit was put off for it */
    char *path;                         /* NULL until it has a file */
    char *origin;                       /* the file that it is a copy of, or NULL */
    DecodedText original;               /* as it was read, for its encoding and line ends */
    Fingerprint on_disk;                /* what the file held when last read or written */
    Fingerprint declined; /* what it held when the user chose to keep the text that is here */
    Build *build;         /* of some revision, or NULL */
    Recovery recovery;
} Document;

/* The settings are borrowed. */
Document *document_new(const ExperimentSettings *settings);
void document_free(Document *document);

/* Its file's name, or the one that it would be given. */
const char *document_name(const Document *document);
/* The text as it stands, compiled now if need be. Hold it to keep it past the next edit. */
Build *document_build(Document *document);
/* The same, fit to be run: its data files are read again if they have changed, and no fit is put
 * off. `progress` may be NULL; while it is called, document_build gives an empty one. */
Build *document_build_whole(Document *document, const DataProgress *progress);

/* These drop the model that was open. A missing file opens as an empty model of that name. On
   failure nothing changes, and the caller frees `*problem`. */
void document_start(Document *document, const char *text);
InputStatus document_open(Document *document, const char *path, char **problem);
/* Makes it a copy, which must be given a name of its own. */
void document_detach(Document *document);

/* One undoable edit, of only the part that differs. */
void document_set_text(Document *document, const char *text);
/* Takes the file's text by such an edit. */
bool document_reload(Document *document, char **problem);

/* Writing the file would lose what someone else has put in it. */
bool document_changed_on_disk(const Document *document);
/* The same, if it has a file, unless that very change was declined. */
bool document_has_news(const Document *document);
void document_decline_news(Document *document);

typedef enum { SAVE_DONE, SAVE_LACKS_CHARACTER, SAVE_FAILED } SaveStatus;

typedef struct {
    SaveStatus status;
    uint32_t lacking; /* the offset of that character */
    char *problem;    /* after SAVE_FAILED; the caller frees it */
} SaveResult;

/* On success the path becomes the document's. */
SaveResult document_save(Document *document, const char *path);
void document_use_utf8(Document *document);

#endif
