"""`Authorization: Token ...`"""

from typing import Any

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import TokenAuthentication
from rest_framework.exceptions import AuthenticationFailed

from vessels.models import ApiToken, User
from vessels.services import second_factor, tokens


class HashedTokenAuthentication(TokenAuthentication):
    def authenticate_credentials(self, key: str) -> tuple[User, ApiToken]:
        if (token := tokens.find(key)) is None:
            raise AuthenticationFailed(
                "This token is not known, has expired or was revoked. Make one on your account page."
            )
        if second_factor.is_required(token.user) and not token.user.code_secret:
            raise AuthenticationFailed("Sign in and set up your second factor. Your tokens work again after that.")
        return token.user, token


class TokenScheme(OpenApiAuthenticationExtension):
    target_class = HashedTokenAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "apiKey", "in": "header", "name": "Authorization", "description": "Token <your token>"}
