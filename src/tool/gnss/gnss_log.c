#include "gnss_log.h"

#include <stdlib.h>

static void listen_for_ubx(gnss_log_t *log)
{
#ifdef WITH_DRIVERS
    ubx_log_init(&log->ubx, log->name);
    input_set_tap(log->input, ubx_log_add, &log->ubx);
#else
    if (log->protocol == PROTOCOL_UBX) {
        fail("--input: UBX needs libaissart-drivers, and this aissart was built without it");
    }
#endif
}

void gnss_log_open(gnss_log_t *log, const char *path, const arguments_t *arguments)
{
    *log = (gnss_log_t){.protocol = (protocol_t)cli_choice(arguments, "input", PROTOCOL_EITHER)};
    log->input = input_open_binary(path);
    log->name = input_name(log->input);
    if (log->protocol != PROTOCOL_NMEA) {
        listen_for_ubx(log);
    }
    if (log->protocol == PROTOCOL_UBX) {
        /* A log that begins in mid-frame may begin with any bytes, so this proves nothing yet. */
        log->packing = input_packing(log->input);
    } else {
        input_decode_text(log->input);
    }
}

static void require_epochs(const gnss_log_t *log)
{
    const aissart_ubx_info_t *info = &log->ubx.info;

    if (info->epochs > 0) {
        return;
    }
    if (log->packing != NULL) {
        fail("%s is %s; unpack it", log->name, log->packing);
    }
    if (info->frames + info->damaged == 0) {
        fail("%s has no UBX frame", log->name);
    }
    fail("%s has no whole UBX NAV-PVT of 92 bytes, only %u other frames and %u damaged ones",
         log->name, info->frames, info->damaged);
}

bool gnss_log_chooses_ubx(const gnss_log_t *log, nmea_yield_t nmea)
{
    if (nmea == NMEA_NO_FIX && log->ubx.has_fix) {
        warn("%s has no fix in its NMEA, so its UBX is read", log->name);
        return true;
    }
    if (log->protocol == PROTOCOL_UBX || (nmea == NMEA_NOTHING && log->ubx.info.frames > 0)) {
        require_epochs(log);
        return true;
    }
    return false;
}

const char *gnss_log_also_missing(const gnss_log_t *log)
{
    if (log->protocol == PROTOCOL_NMEA) {
        return "";
    }
#ifdef WITH_DRIVERS
    return ", and no whole UBX frame";
#else
    return ", and this aissart was built without libaissart-drivers, which reads UBX";
#endif
}

void gnss_log_close(gnss_log_t *log)
{
    input_close(log->input);
    free(log->ubx.epochs);
}
