from django.urls import include, path

urlpatterns = [
    path("api/v1/", include("vessels.api.urls")),
    path("", include("vessels.pages.urls")),
]
handler400 = "vessels.middleware.errors.bad_request"
handler404 = "vessels.middleware.errors.not_found"
handler500 = "vessels.middleware.errors.server_error"
