package dev.ronda.service.http;

/** A refusal, with the status and the cause that the caller gets. */
public final class HttpError extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;

    public HttpError(int status, String cause) {
        super(cause, null, false, false);
        this.status = status;
    }

    public int status() {
        return status;
    }
}
